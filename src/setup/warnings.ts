// Mistakes in a valid config that would otherwise pass in silence.
import { discoverForeign } from "../compat/detect.ts";
import { type Config, extendsEntry, originOf, readSection } from "../config/config.ts";
import { searchFolders } from "../config/discover.ts";
import { describeOrigin, type Origin, within } from "../config/document.ts";
import { PRESETS } from "../config/presets.ts";
import { ignore } from "../config/sections/lint.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { findCommit, layoutOf } from "../git/repository.ts";
import { displayPath, resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { printError } from "../host/terminal.ts";
import { findRule } from "../rules/catalogue.ts";
import { declarations } from "../rules/policy.ts";

/** A level alone turns a rule on as `always`, which for `scope-empty` forbids the scope. A sentence for each. */
async function bareLevelWarnings(config: Config): Promise<string[]> {
  const { settings } = await declarations(config);
  return [...settings].flatMap(([name, { off, negated, level = "error", origin }]) => {
    const rule = findRule(name);
    if (off || negated !== undefined || !rule?.usuallyNever) return [];
    const [first] = rule.summary.split(/[.:](?: |$)/);
    return `${describeOrigin(origin)}: ${name} has only a level, so it means "always", and ${
      first[0].toLowerCase() + first.slice(1)
    }; for the opposite write "${name}: { never: true, level: ${level} }", or confirm it with "value: always"`;
  });
}

/** Every pattern for an author below a value of the config, however deep its condition is. */
function* authorPatterns(value: unknown, origin: Origin): Generator<[string, Origin]> {
  const key = origin.path.findLast((step) => typeof step === "string");
  if (typeof value === "string" && (key === "author" || key === "authors")) yield [value, origin];
  if (typeof value !== "object" || value === null) return;
  for (const [step, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    yield* authorPatterns(inner, within(origin, step));
  }
}

/** As a pattern, "dependabot[bot]" misses that bot, and "[bot]" matches nearly everybody. */
function botPatternWarnings({ layers }: Config): string[] {
  const patterns = layers.flatMap((document) =>
    ["ignore", "overrides", "assertions"].flatMap((key) => [
      ...authorPatterns(document.data[key], { document, path: [key] }),
    ])
  );
  return patterns.filter(([pattern]) => /(?<!\\)\[bot\]/.test(pattern) && !pattern.includes("\\Q"))
    .map(([pattern, origin]) =>
      `${describeOrigin(origin)}: in a pattern, [bot] means one of the letters b, o and t; ` +
      `write '${pattern.replace(/(?<!\\)\[bot\]/g, "\\[bot\\]")}', in single quotes`
    );
}

/** A preset that only adds a check, such as forbid-wip, still takes the place of `recommended`. Returns its name. */
function findLoneCheckPreset({ layers, foreign }: Config, named: readonly string[]): string | undefined {
  const presets = [...PRESETS].filter(([, preset]) => layers.some((layer) => layer === preset));
  const hasRules = presets.some(([name, { data }]) => name !== "spec" && "rules" in Object(data));
  if (hasRules || foreign.length > 0 || named.includes("spec")) return undefined;
  return presets.find(([, { data }]) => "assertions" in Object(data))?.[0];
}

function presetWarnings(config: Config): string[] {
  const named = config.layers.flatMap(({ data }) => data.extends as string | string[] ?? []);
  const preset = findLoneCheckPreset(config, named);
  if (preset === undefined || !named.includes(preset)) return [];
  return [
    `${
      describeOrigin(originOf(config, ["extends"])!)
    }: the preset ${preset} replaces recommended; for both, ` +
    `write "extends: [recommended, ${preset}]", or confirm it with "extends: [spec, ${preset}]"`,
  ];
}

/** The same for `--preset`. Only a person at a terminal is told, so a script reads what it always has. */
export function notePresetFlags(config: Config, named: readonly string[]): void {
  const preset = findLoneCheckPreset(config, named);
  if (preset === undefined || !runtime.isTerminal(2)) return;
  printError(
    `note: the preset ${preset} replaces recommended; for both, add "-p recommended", or confirm it with "-p spec"\n`,
  );
}

async function ignoreBeforeWarnings(config: Config, repository: Repository): Promise<string[]> {
  const { before } = readSection(config, ignore);
  if (before === undefined) return [];
  try {
    await layoutOf(repository);
  } catch (error) {
    // A config can be checked outside any repository.
    if (error instanceof Failure) return [];
    throw error;
  }
  const commit = await findCommit(repository, before).catch((error) => {
    if (!(error instanceof Failure)) throw error;
  });
  if (commit !== undefined) return [];
  return [
    `${
      describeOrigin(originOf(config, ["ignore", "before"])!)
    }: ignore.before: "${before}" is no commit in this ` +
    "clone, so commits cannot be checked; name a commit or tag, or fetch the missing history",
  ];
}

/** A sentence for each setting that probably does not do what was meant. */
export async function settingWarnings(config: Config, repository?: Repository): Promise<string[]> {
  return [
    ...await bareLevelWarnings(config),
    ...botPatternWarnings(config),
    ...presetWarnings(config),
    ...repository ? await ignoreBeforeWarnings(config, repository) : [],
  ];
}

/** A sentence for each other tool's config that a commitwright config turns off, and does not extend. */
export function shadowedConfigWarnings({ file, foreign }: Config, repository?: string): string[] {
  if (file?.folder === undefined) return [];
  const { name, folder } = file;
  const extended = foreign.map(({ path }) => resolve(path));
  return discoverForeign(searchFolders(repository)).filter(({ path }) => !extended.includes(resolve(path)))
    .map(({ path, tool }) =>
      `${displayPath(path)}, a config for ${tool}, does not apply, because ${name} does; to use both, add ` +
      `"extends: [${extendsEntry(folder, path)}]" to ${name}`
    );
}
