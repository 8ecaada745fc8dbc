// Resolves a commitlint config with all that it extends.
import * as v from "npm:valibot@1.6.0";
import { configFailure, type Document, isMapping, type Origin, within } from "../../config/document.ts";
import { oneOrMore, text, validate } from "../../config/schema.ts";
import { Failure, reasonOf } from "../../failure.ts";
import { resolve } from "../../host/paths.ts";
import { LIMITS } from "../../limits.ts";
import type { Foreign } from "../detect.ts";
import { CONVENTIONAL, conventionalConfig, PARSER_PRESETS, type ParserOptions } from "./conventional.ts";
import { isPath, Modules } from "./modules.ts";

export type PluginRule = (parsed: object, when: string | undefined, value: unknown) => unknown;

/** `written` is `[level, "always" | "never", value]`, not yet checked. */
export interface WrittenRule {
  readonly written: unknown;
  readonly origin: Origin;
}

export interface CommitlintConfig {
  source: Document | undefined;
  extends: string[];
  rules: Map<string, WrittenRule>;
  plugins: Map<string, PluginRule>;
  parser: ParserOptions;
  ignores: ((message: string) => unknown)[];
  defaultIgnores: boolean;
  helpUrl?: string;
  formatter?: { readonly name: string; readonly folder: string };
  ignoredSettings: string[];
}

export interface LoadOptions {
  readonly refusesCode?: boolean;
  /** From the command line. These replace the file's own. */
  readonly extends?: readonly string[];
  readonly parserPreset?: string;
  /** Where names start from if there is no file. */
  readonly folder?: string;
}

const callable = v.custom<(message: string) => unknown>(
  (input) => typeof input === "function",
  "expected a function",
);

const entries = {
  extends: v.nullish(oneOrMore(text), []),
  rules: v.nullish(
    v.custom<Record<string, unknown>>(isMapping, "expected a mapping of rule names to lists"),
    {},
  ),
  plugins: v.nullish(v.array(v.unknown()), []),
  parserPreset: v.optional(v.unknown()),
  ignores: v.nullish(v.array(callable)),
  defaultIgnores: v.nullish(v.boolean()),
  helpUrl: v.nullish(v.string()),
  formatter: v.nullish(text),
  // These belong to editors, to commitlint's prompts and to tools that shared configs export.
  $schema: v.optional(v.unknown()),
  prompt: v.optional(v.unknown()),
  utils: v.optional(v.unknown()),
};

/** Awaits a value, or calls it if it is a function. What the user's code throws is an error in the config. */
async function resolveLazyValue(value: unknown, origin: Origin, ...args: unknown[]): Promise<unknown> {
  try {
    return await (typeof value === "function" ? value(...args) : value);
  } catch (error) {
    const place = origin.path.length > 0 ? origin.path.join(".") : "its function";
    throw configFailure(origin, `${place} failed: ${reasonOf(error).split("\n")[0]}`);
  }
}

/** The packages that a short name may stand for: "x" is "commitlint-config-x". */
function packageNames(name: string, prefix: string): string[] {
  if (isPath(name)) return [name];
  const [, scope = "", rest] = /^(@[^/]+)?\/?(.*)$/s.exec(name)!;
  if (rest === "") return [`${scope}/${prefix}`];
  return rest.startsWith(prefix)
    ? [name]
    : scope
    ? [name, `${scope}/${prefix}-${rest}`]
    : [`${prefix}-${name}`];
}

class Loader {
  readonly config: CommitlintConfig = {
    source: undefined,
    extends: [],
    rules: new Map(),
    plugins: new Map(),
    parser: {},
    ignores: [],
    defaultIgnores: true,
    ignoredSettings: [],
  };

  #parserIsNamed = false;

  constructor(private readonly modules: Modules, private readonly folder: string) {}

  async #module(names: readonly string[], origin: Origin): Promise<Document> {
    for (const name of names) {
      const path = await this.modules.find(name, origin.document.folder ?? this.folder);
      if (path !== undefined) return await this.modules.read(path);
    }
    const advice = isPath(names[0])
      ? ""
      : `; install it with the project's dependencies, as with "npm install"`;
    throw configFailure(origin, `${origin.path[0]}: cannot find "${names[0]}"${advice}`);
  }

  async #parent(name: string, origin: Origin): Promise<Document> {
    if (name === CONVENTIONAL && this.modules.suppliesConventional(origin.document.folder ?? this.folder)) {
      return { name, data: conventionalConfig() };
    }
    return await this.#module(packageNames(name, "commitlint-config"), origin);
  }

  async #parserOptions(written: unknown, origin: Origin): Promise<ParserOptions> {
    if (typeof written === "string" && PARSER_PRESETS.has(written)) return PARSER_PRESETS.get(written)!;
    const named = typeof written === "string";
    const preset = await resolveLazyValue(
      named ? (await this.#module([written], origin)).data : written,
      origin,
    );
    if (!isMapping(preset)) throw configFailure(origin, "parserPreset: expected a name or a mapping");
    const own = await resolveLazyValue(preset.parserOpts ?? preset.parser ?? (named ? preset : {}), origin);
    const { parserOpts, parser, ...rest } = Object(own);
    return { ...parserOpts, ...parser, ...rest };
  }

  async #addPlugin(written: unknown, origin: Origin): Promise<void> {
    const plugin = typeof written === "string"
      ? (await this.#module(packageNames(written, "commitlint-plugin").reverse(), origin)).data
      : written;
    const { rules } = Object(plugin);
    if (!isMapping(rules)) throw configFailure(origin, 'plugins: a plugin must have "rules"');
    for (const [name, rule] of Object.entries(rules)) {
      if (typeof rule === "function") this.config.plugins.set(name, rule as PluginRule);
    }
  }

  /** Applies what a document extends, and then the document. */
  async add(document: Document, ancestors: readonly string[], seed: LoadOptions = {}): Promise<void> {
    const { config } = this;
    const root = { document, path: [] };
    if (ancestors.includes(document.name) || ancestors.length > LIMITS.configDepth) {
      throw configFailure(root, "it extends itself, in a cycle");
    }
    const data = await resolveLazyValue(document.data, root);
    if (!isMapping(data)) throw configFailure(root, "expected a mapping, such as { rules: … }");
    const own = validate(v.object(entries), data, root);
    const parents = seed.extends?.length ? seed.extends : own.extends;
    for (const [index, name] of parents.entries()) {
      await this.add(await this.#parent(name, within(root, "extends", index)), [...ancestors, document.name]);
    }
    for (const [index, plugin] of own.plugins.entries()) {
      await this.#addPlugin(plugin, within(root, "plugins", index));
    }
    for (const [name, written] of Object.entries(own.rules)) {
      if (written !== undefined) config.rules.set(name, { written, origin: within(root, "rules", name) });
    }
    const preset = seed.parserPreset ?? own.parserPreset;
    if (preset) {
      const options = await this.#parserOptions(preset, within(root, "parserPreset"));
      // Options merge with other options. In commitlint they replace a named preset, and "!" is lost with it.
      const named = typeof preset === "string";
      config.parser = named || this.#parserIsNamed ? options : { ...config.parser, ...options };
      this.#parserIsNamed = named;
    }
    config.extends = [...parents];
    config.ignores = own.ignores ?? config.ignores;
    config.defaultIgnores = own.defaultIgnores ?? config.defaultIgnores;
    config.helpUrl = own.helpUrl ?? config.helpUrl;
    if (own.formatter) config.formatter = { name: own.formatter, folder: document.folder ?? this.folder };
    const unknown = ancestors.length > 0 ? [] : Object.keys(data).filter((key) => !(key in entries));
    config.ignoredSettings.push(...unknown.map((key) => `"${key}" is not a setting of commitlint`));
  }
}

export async function loadCommitlint(
  file: Foreign | undefined,
  options: LoadOptions,
): Promise<CommitlintConfig> {
  const modules = new Modules(options.refusesCode);
  const folder = resolve(options.folder ?? ".");
  const loader = new Loader(modules, folder);
  const source = file && (file.document ?? await modules.read(file.path));
  await loader.add(source ?? { name: "the command line", folder, data: {} }, [], options);
  const { config } = loader;
  for (const [name, { written, origin }] of config.rules) {
    config.rules.set(name, { written: await resolveLazyValue(written, origin), origin });
  }
  return { ...config, source };
}

/** The function that a formatter's module exports. */
export async function loadFormatter(
  name: string,
  folder: string,
  refusesCode: boolean,
): Promise<(report: object, options: object) => unknown> {
  const modules = new Modules(refusesCode);
  const path = await modules.find(name, folder);
  const document = path === undefined ? undefined : await modules.read(path);
  if (typeof document?.data !== "function") {
    throw new Failure("config", `cannot find the formatter "${name}"`);
  }
  return (...args) => resolveLazyValue(document.data, { document, path: [] }, ...args);
}
