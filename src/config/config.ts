import * as v from "npm:valibot@1.6.0";
import { Failure } from "../failure.ts";
import type { MessageParser } from "../grammar/parse.ts";
import { attempt } from "../host/errors.ts";
import { fileInfo } from "../host/files.ts";
import { displayPath, relative, resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { LIMITS } from "../limits.ts";
import { configFailure, type Document, isMapping, type Origin, type Path } from "./document.ts";
import { PRESETS } from "./presets.ts";
import { mapping, oneOrMore, suggestion, text, validate } from "./schema.ts";
import { SECTIONS } from "./sections/index.ts";
import type { ConfigSection } from "./sections/section.ts";
import type { Foreign } from "./tools.ts";

/** A document whose top-level keys are known to be valid. */
export interface Layer extends Document {
  readonly data: Readonly<Record<string, unknown>>;
  /** Of a release tool's config: it was read in full, so the team's rules need not be learnt from history. */
  readonly statesAllRules?: boolean;
  /** Of a release tool's config: it applies only for as long as ours has no release keys. */
  readonly needsExtends?: boolean;
}

/** Files in which another release tool describes coming changes. */
export interface PendingChanges {
  readonly tool: string;
  /** A sentence that names them. */
  readonly fact: string;
}

/** What other release tools' configs come to. */
export interface ReleaseToolSettings {
  /** They lie beneath all of ours. */
  readonly layers: readonly Layer[];
  readonly warnings: readonly string[];
  readonly pendingChanges: PendingChanges | undefined;
  /** The tools whose config is code, and was not run. */
  readonly toolsWithCode: readonly string[];
}

/** Finds the names of the packages that commits could give as scopes. Scopes are passed in lower case. */
export interface ScopeHistory {
  /** For each commit, the names at that commit and its parent. */
  ofCommits(commits: readonly ScopedCommit[]): Promise<(readonly string[])[]>;
  /** The names in the working tree and at the next commit's parent. Without `scopes`, any may be asked for. */
  ofNextCommit(
    scopes: readonly string[] | undefined,
    amends: () => Promise<boolean>,
  ): Promise<readonly string[]>;
}

export interface ScopedCommit {
  readonly sha: string;
  readonly scopes: readonly string[];
}

export interface Config {
  /** The user's own file, if there is one. */
  readonly file: Document | undefined;
  /** Presets and files in the order they apply; a later one overrides an earlier. */
  readonly layers: readonly Layer[];
  /** Other tools' configs that `extends` names. They are among the layers only if they were translated. */
  readonly foreign: readonly Foreign[];
  /** Another linter's config, as `extends` would name it. It applies only until a commitwright config exists. */
  readonly linterConfig?: string;
  /** The release tools that `extends` names, and the paths of the release tools' configs that it names. */
  readonly releaseTools: readonly string[];
  readonly releaseToolFiles: readonly string[];
  /** Translates the release tools' configs among the project's files. Absent where those do not matter. */
  readonly readReleaseTools?: (
    project: { files: object; hasVersionTags: boolean },
  ) => Promise<ReleaseToolSettings>;
  /** Asks the project for the names of each package, the usual one first. Absent where there is no repository to ask. */
  readonly packageNames?: () => Promise<readonly (readonly string[])[]>;
  readonly scopeHistory?: () => Promise<ScopeHistory>;
  /** Reads messages in place of our grammar, where another tool's config has a header pattern of its own. */
  readonly parse?: MessageParser;
}

/** The preset that ccval calls `default`. */
const CCVAL_DEFAULT = "whitespace";

/** The release tools whose configs are translated, as `extends` may name them. */
export const RELEASE_TOOL_NAMES: readonly string[] = [
  "release-please",
  "semantic-release",
  "release-plz",
  "standard-version",
  "commit-and-tag-version",
  "commitizen",
  "python-semantic-release",
  "lerna",
  "changesets",
  "changelogen",
  "cocogitto",
  "git-cliff",
  "release-it",
  "nx",
  "melos",
  "versionize",
  "git_ops",
  "cargo-release",
];

const anything = v.optional(v.unknown());

const topLevel = mapping({
  $schema: anything,
  extends: v.nullish(oneOrMore(text)),
  rules: v.nullish(v.custom(isMapping, "expected a mapping of rule names to values")),
  assertions: v.nullish(v.array(v.unknown())),
  overrides: v.nullish(v.array(v.unknown())),
  ...Object.fromEntries(Object.keys(SECTIONS).map((key) => [key, anything])),
});

type Parents = readonly string[] | null | undefined;

/** Checks a file's keys, and returns what it extends. */
async function checked(document: Document): Promise<Parents> {
  const { extends: names } = validate(topLevel, document.data, { document, path: [] });
  for (const [key, value] of Object.entries((document as Layer).data)) {
    if (value === undefined || value === null || !Object.hasOwn(SECTIONS, key)) continue;
    validate((await SECTIONS[key]()).schema, value, { document, path: [key] });
  }
  return names;
}

/** A preset that only makes exceptions, as `bots` does, needs rules to make them from. */
function isBasePreset(name: string): boolean {
  const data = PRESETS.get(name)?.data as Layer["data"] | undefined;
  return data === undefined || Object.keys(data).some((key) => key !== "overrides");
}

/** Gives the native equivalent of another tool's config. `overPreset` says that a preset lies below it. */
export type Translator = (foreign: Foreign, overPreset: boolean) => Promise<Document>;

/**
 * Resolves a file's `extends`, which `presets` replace if there are any, and checks every key. Layers are
 * gathered depth first, and one that is reached twice applies once, where it came first.
 */
export async function configFrom(
  file: Document | undefined,
  presets: readonly string[] = [],
  translate?: Translator,
): Promise<Config> {
  const layers: Layer[] = [];
  const seen = new Set<string>();
  const foreign: Foreign[] = [];
  const releaseTools: string[] = [];
  const releaseToolFiles: string[] = [];
  /** Something in the chain says what to build on: a preset, another tool's config, or `extends: []`. */
  let hasBase = presets.some(isBasePreset);

  function addPreset(name: string, refuse = (why: string) => new Failure("usage", why)): void {
    const preset = PRESETS.get(name === "default" ? CCVAL_DEFAULT : name) as Layer | undefined;
    if (!preset) throw refuse(`unknown preset "${name}"; ${suggestion(name, [...PRESETS.keys()])}`);
    if (layers.includes(preset)) return;
    for (const parent of preset.data.extends as string[] | undefined ?? []) addPreset(parent);
    layers.push(preset);
  }

  async function extend(document: Document, names: Parents, ancestors: string[]): Promise<void> {
    hasBase ||= names?.length === 0;
    for (const [index, name] of (names ?? []).entries()) {
      const origin = { document, path: ["extends", index] };
      const refuse = (why: string): Failure => configFailure(origin, `extends: ${why}`);
      if (RELEASE_TOOL_NAMES.includes(name)) {
        releaseTools.push(name);
        continue;
      }
      if (PRESETS.has(name) || !/[./\\]/.test(name)) {
        addPreset(name, refuse);
        hasBase ||= isBasePreset(name);
        continue;
      }
      const path = resolve(document.folder ?? ".", name);
      if (fileInfo(path)?.kind !== "file") throw refuse(`there is no file ${displayPath(path)}`);
      const identity = attempt(`read ${path}`, () => runtime.realPath(path));
      if (ancestors.includes(identity)) throw refuse(`${displayPath(path)} extends itself, in a cycle`);
      if (ancestors.length >= LIMITS.configDepth) {
        throw refuse(`more than ${LIMITS.configDepth} configs extend one another in a chain`);
      }
      if (seen.has(identity)) continue;
      const tools = await import("./tools.ts");
      if (tools.mayConfigureReleases(path)) releaseToolFiles.push(path);
      if (await tools.configuresOnlyReleases(path)) continue;
      const { native, foreign: other } = await tools.identify(path);
      if (native) await extend(native, await checked(native), [...ancestors, identity]);
      if (other) {
        foreign.push(other);
        hasBase = true;
        const overPreset = layers.slice(1).some((layer) => layer.folder === undefined && layer.data.rules);
        if (translate) layers.push(await translate(other, overPreset) as Layer);
      }
      seen.add(identity);
    }
    layers.push(document as Layer);
  }

  // The preset `spec` lies under everything, so the grammar holds unless a rule is turned off.
  for (const name of ["spec", ...presets]) addPreset(name);
  const names = file && await checked(file);
  if (file) await extend(file, presets.length > 0 ? undefined : names, []);
  if (!hasBase) layers.splice(1, 0, PRESETS.get("recommended") as Layer);
  return { file, layers, foreign, releaseTools, releaseToolFiles };
}

/** Whether the user's file says which rules apply. One that only sets up releases or the journal does not. */
export function configuresLinting({ file }: Config): boolean {
  const data = file?.data;
  if (!isMapping(data)) return false;
  if (data.rules || data.assertions) return true;
  if (!data.extends) return false;
  const parents = [data.extends].flat() as string[];
  // An empty list chooses the grammar alone.
  return parents.length === 0 || parents.some((name) => !RELEASE_TOOL_NAMES.includes(name));
}

/** The entry of `extends` for a file, in a config in this folder. */
export function extendsEntry(folder: string, path: string): string {
  return relative(folder, path).replace(/^(?!\.\.\/)/, "./");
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
export function nearestOrigin(config: Config, path: Path): Origin {
  return originOf(config, path) ?? nearestOrigin(config, path.slice(0, -1));
}

/** A section's effective values, defaults included. */
export function readSection<T>(config: Config, { key, schema }: ConfigSection<T>): T {
  const merged = config.layers.reduce<unknown>((value, layer) => merge(value, layer.data[key]), {});
  return validate(schema, merged, nearestOrigin(config, [key]));
}
