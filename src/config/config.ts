import * as v from "npm:valibot@1.6.0";
import { Failure } from "../failure.ts";
import { attempt } from "../host/errors.ts";
import { fileInfo } from "../host/files.ts";
import { displayPath, resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { LIMITS } from "../limits.ts";
import { configFailure, type Document, isMapping, type Origin, type Path } from "./document.ts";
import { PRESETS } from "./presets.ts";
import { readDocument } from "./read.ts";
import { mapping, oneOrMore, suggestion, text, validate } from "./schema.ts";
import { SECTIONS } from "./sections/index.ts";
import type { Section } from "./sections/section.ts";

/** A document whose top-level keys are known to be valid. */
export interface Layer extends Document {
  readonly data: Readonly<Record<string, unknown>>;
}

export interface Config {
  /** The user's own file, if there is one. */
  readonly file: Document | undefined;
  /** Presets and files in the order they apply; a later one overrides an earlier. */
  readonly layers: readonly Layer[];
}

const anything = v.optional(v.unknown());

const topLevel = mapping({
  $schema: anything,
  extends: v.nullish(oneOrMore(text)),
  rules: v.nullish(v.custom(isMapping, "expected a mapping of rule names to values")),
  assertions: v.nullish(v.array(v.unknown())),
  ...Object.fromEntries(Object.keys(SECTIONS).map((key) => [key, anything])),
});

function preset(name: string, refuse: (why: string) => Failure): Document {
  const found = PRESETS.get(name);
  if (found === undefined) throw refuse(`unknown preset "${name}"; ${suggestion(name, [...PRESETS.keys()])}`);
  return found;
}

/** Gathers layers depth first. One that is reached twice applies once, where it came first. */
class Stack {
  readonly layers: Layer[] = [];
  readonly #seen = new Set<string>();

  async add(document: Document, ancestors: readonly string[], parents?: readonly Document[]): Promise<void> {
    const { extends: names } = validate(topLevel, document.data, { document, path: [] });
    const layer = document as Layer;
    for (const [key, load] of Object.entries(SECTIONS)) {
      const value = layer.data[key];
      if (value !== undefined && value !== null) {
        validate((await load()).schema, value, { document, path: [key] });
      }
    }
    for (const parent of parents ?? []) await this.#addPreset(parent);
    for (const [index, name] of parents ? [] : (names ?? []).entries()) {
      await this.#extend(name, { document, path: ["extends", index] }, ancestors);
    }
    this.layers.push(layer);
  }

  async #addPreset(document: Document): Promise<void> {
    if (this.#seen.has(document.name)) return;
    this.#seen.add(document.name);
    await this.add(document, []);
  }

  async #extend(name: string, origin: Origin, ancestors: readonly string[]): Promise<void> {
    const refuse = (why: string): Failure => configFailure(origin, `extends: ${why}`);
    if (!/[./\\]/.test(name)) return await this.#addPreset(preset(name, refuse));
    const path = resolve(origin.document.folder ?? ".", name);
    if (fileInfo(path)?.kind !== "file") throw refuse(`there is no file ${displayPath(path)}`);
    const identity = attempt(`read ${path}`, () => runtime.realPath(path));
    if (ancestors.includes(identity)) throw refuse(`${displayPath(path)} extends itself, in a cycle`);
    if (ancestors.length >= LIMITS.configDepth) {
      throw refuse(`the chain is more than ${LIMITS.configDepth} files long`);
    }
    if (this.#seen.has(identity)) return;
    await this.add(await readDocument(path), [...ancestors, identity]);
    this.#seen.add(identity);
  }

  /** The preset `spec` lies under everything, so the grammar holds unless a rule is turned off. */
  static async of(file: Document | undefined, presets: readonly string[]): Promise<Layer[]> {
    const stack = new Stack();
    await stack.#addPreset(PRESETS.get("spec")!);
    const ownChoice = isMapping(file?.data) && (file.data.extends ?? undefined) !== undefined;
    const names = presets.length > 0 ? presets : ownChoice ? undefined : ["recommended"];
    const parents = names?.map((name) => preset(name, (why) => new Failure("usage", why)));
    if (file) await stack.add(file, [], parents);
    else for (const parent of parents ?? []) await stack.#addPreset(parent);
    return stack.layers;
  }
}

/** Resolves a file's `extends`, which `presets` replace if there are any, and checks every key. */
export async function configFrom(
  file: Document | undefined,
  presets: readonly string[] = [],
): Promise<Config> {
  return { file, layers: await Stack.of(file, presets) };
}

/** Mappings merge key by key; anything else, a list too, is replaced. */
function merge(below: unknown, above: unknown): unknown {
  if (!isMapping(below) || !isMapping(above)) return above ?? below;
  const merged = new Map(Object.entries(below));
  for (const [key, value] of Object.entries(above)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** Where the effective value at a path was set; undefined for a default. */
export function originOf({ layers }: Config, path: Path): Origin | undefined {
  const valueIn = (data: unknown): unknown =>
    path.reduce((value, key) => (value as Layer["data"] | undefined)?.[key], data);
  const document = layers.findLast((layer) => (valueIn(layer.data) ?? undefined) !== undefined);
  return document && { document, path };
}

/** Like originOf, for reporting an error: falls back on the nearest enclosing key that was set. */
export function blame(config: Config, path: Path): Origin {
  return originOf(config, path) ?? blame(config, path.slice(0, -1));
}

/** A section's effective values, defaults included. */
export function readSection<T>(config: Config, { key, schema }: Section<T>): T {
  const merged = config.layers.reduce<unknown>((value, layer) => merge(value, layer.data[key]), {});
  return validate(schema, merged, blame(config, [key]));
}
