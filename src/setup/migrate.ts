// Writes the native config that equals another tool's.
import { discoverForeign, type Foreign, identify } from "../compat/detect.ts";
import { readGritConfig } from "../compat/grit/config.ts";
import { findGritConfig } from "../compat/grit/files.ts";
import { NativeConfigBuilder } from "../compat/native_config.ts";
import { applyTranslation, printNote, type Translation } from "../compat/translation.ts";
import { configFrom } from "../config/config.ts";
import { findConfig, type Listing, searchFolders } from "../config/discover.ts";
import { isMapping } from "../config/document.ts";
import { parseConfigText, readConfigText } from "../config/read.ts";
import { configuresOnlyReleases } from "../config/tools.ts";
import { blockYaml } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { writeAtomically } from "../host/files.ts";
import { basename, dirname, displayPath, join } from "../host/paths.ts";
import { print, printError, printProse } from "../host/terminal.ts";
import { lintHistory } from "../lint/history.ts";
import { titleOf } from "../report/report.ts";
import { passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import { printChosenConfig, translateInRepository } from "./foreign.ts";
import { type MigratedRelease, printReplay, translateReleaseTool } from "./migrate_release.ts";
import { repositoryOf, type SetupOptions } from "./setup.ts";
import { printable } from "../text/printable.ts";
import { counted } from "../text/wording.ts";

const COMPARED = 1000;
const LISTED = 10;

interface Sources {
  readonly linter?: Foreign;
  /** grít's config lints nothing, so it joins the linter's instead of competing with it. */
  readonly grit?: string;
  readonly release?: MigratedRelease;
}

/** Release tools are read from the tracked files, so outside a working tree there is none. */
async function releaseSource(flags: MigrateOptions, given?: string): ReturnType<typeof translateReleaseTool> {
  const repository = repositoryOf(flags);
  const layout = await layoutOf(repository).catch(() => undefined);
  if (layout?.root === undefined) return { release: undefined, warnings: [] };
  return await translateReleaseTool(repository, { given, runsCode: !flags["no-config-code"] });
}

async function givenSource(flags: MigrateOptions, given: string): Promise<Sources> {
  if (findGritConfig([{ folder: dirname(given), names: [basename(given)] }])) return { grit: given };
  const { foreign } = await configuresOnlyReleases(given) ? { foreign: undefined } : await identify(given);
  if (foreign !== undefined) return { linter: foreign };
  const { release, warnings } = await releaseSource(flags, given);
  if (release !== undefined) return { release };
  warnings.forEach((line) => printNote(line));
  throw new Failure("state", `${given} is not the config of a tool that commitwright replaces`);
}

/**
 * Beside a linter's config, a release tool's that cannot be written in full stays as it is. It is still followed
 * then, since ours gets no release keys.
 */
async function releaseBeside(flags: MigrateOptions): Promise<MigratedRelease | undefined> {
  const { release } = await releaseSource(flags).catch((error) => {
    if (!(error instanceof Failure)) throw error;
    printNote(`no release tool's config is migrated: ${error.message}`);
    return { release: undefined };
  });
  if (release === undefined || release.unexpressed.length === 0 || flags.force) return release;
  for (const line of release.unexpressed) printError(`cannot convert ${printable(line)}\n`);
  printNote(
    `${release.file} is not migrated, and still applies; --force migrates the settings that can be converted`,
  );
}

async function findSources(flags: MigrateOptions, folders: readonly Listing[]): Promise<Sources> {
  const [linter, ...passedOver] = discoverForeign(folders);
  const grit = findGritConfig(folders);
  if (linter) printChosenConfig(linter, passedOver);
  if (linter || grit) {
    // The paths in release keys start from the root, so those belong in the root's config.
    const isAtRoot = dirname(linter?.path ?? grit!) === folders.at(-1)!.folder;
    return { linter, grit, release: isAtRoot ? await releaseBeside(flags) : undefined };
  }
  const { release, warnings } = await releaseSource(flags);
  if (release !== undefined) return { release };
  warnings.forEach((line) => printNote(line));
  throw new Failure(
    "missing",
    "there is no config of commitlint, ccval, gitsnitch, Sailr, grít or a supported release tool here",
  );
}

/** Whether each recent commit passes, by its title. Empty where there is no history to read. */
async function recentResults(
  repository: Repository,
  policy: Policy,
): Promise<[title: string, passes: boolean][]> {
  const results: [string, boolean][] = [];
  const offline = { ...policy, deepening: { ...policy.deepening, heal: "never" as const } };
  await lintHistory(repository, offline, { logArguments: [`--max-count=${COMPARED}`] }, (result) => {
    results.push([titleOf(result), passes(result)]);
  }).catch((error) => {
    if (!(error instanceof Failure)) throw error;
  });
  return results;
}

/** Native rules only come close to some tools' own, so the two are tried on the history at hand. */
async function compare(repository: Repository, translation: Translation, native: Policy): Promise<void> {
  const { policy } = await applyTranslation(translation);
  const [before, after] = await Promise.all([
    recentResults(repository, policy),
    recentResults(repository, native),
  ]);
  if (before.length === 0 || before.length !== after.length) return;
  const changed = after.filter(([, now], index) => now !== before[index][1]);
  printNote(
    `the old and the new config agree on ${before.length - changed.length} of the last ${
      counted(before.length, "commit")
    }`,
  );
  // A commit that now fails matters more than one that now passes.
  changed.sort(([, a], [, b]) => Number(a) - Number(b));
  for (const [title, ok] of changed.slice(0, LISTED)) printNote(`now ${ok ? "passes" : "fails"}: ${title}`);
  const rest = changed.slice(LISTED);
  if (rest.length === 0) return;
  const passing = rest.filter(([, ok]) => ok).length;
  printNote(`and ${rest.length} more, of which ${rest.length - passing} now fail and ${passing} now pass`);
}

export interface MigrateOptions extends SetupOptions {
  readonly "dry-run": boolean;
  readonly force: boolean;
}

/** The text of our config with release keys added. Undefined if it has some, or is not laid out for more. */
async function withReleaseKeys(path: string, added: string): Promise<string | undefined> {
  const old = readConfigText(path);
  const { data } = await parseConfigText(path, old);
  if (!isMapping(data) || ["release", "changelog", "packages"].some((key) => key in data)) return undefined;
  const text = `${old.trimEnd()}\n\n${added}`;
  return await parseConfigText(path, text).then(() => text, () => undefined);
}

/** Returns false, having written nothing, if part of the config cannot be expressed. */
export async function migrateConfig(flags: MigrateOptions): Promise<boolean> {
  const folders = searchFolders(flags.repository);
  const { linter, grit, release } = flags.config === undefined
    ? await findSources(flags, folders)
    : await givenSource(flags, flags.config);
  const translation = linter &&
    await translateInRepository(linter, { refusesCode: flags["no-config-code"], folder: flags.repository });
  const journal = grit === undefined ? undefined : await readGritConfig(grit);
  const draft = translation?.draft ?? new NativeConfigBuilder();
  const unexpressed = [...draft.unexpressed, ...release?.unexpressed ?? []];
  const data = { ...translation?.draft.data(), ...journal?.document.data, ...release?.data };
  const files = [linter?.path, grit].flatMap((path) => path ? basename(path) : []);
  const names = [...new Set([...files, ...release ? [release.file] : []])].join(" and ");
  const native = await compilePolicy(await configFrom({ name: names, data }));
  const comments = [`Migrated from ${names}.`, ...unexpressed.map((line) => `Left out: ${line}`)];
  const text = comments.map((line) => `# ${printable(line)}\n`).join("") + blockYaml(data, draft.comments);

  const beside = linter?.path ?? grit;
  const home = beside === undefined
    ? folders.at(-1)!
    : folders.find(({ folder }) => folder === dirname(beside)) ?? folders[0];
  const path = join(home.folder, "commitwright.yaml");
  const existing = findConfig([home]);
  // Release keys alone join the rules that are there, and never take their place.
  const joined = existing === path && beside === undefined ? await withReleaseKeys(path, text) : undefined;
  const mayReplace = flags.force && existing === path && beside !== undefined;
  if (existing !== undefined && !flags["dry-run"] && !mayReplace && joined === undefined) {
    throw new Failure(
      "state",
      `${displayPath(existing)} exists already; remove it, or see the result with --dry-run`,
    );
  }
  for (const line of [...translation?.ignoredSettings ?? [], ...journal?.notices ?? [], ...draft.caveats]) {
    printNote(line);
  }
  for (const line of unexpressed) printError(`cannot convert ${printable(line)}\n`);
  if (unexpressed.length > 0 && !flags.force) {
    printError(
      `nothing was written; ${
        printable(names)
      } still works without migrating, or pass --force to migrate the other settings\n`,
    );
    return false;
  }
  if (flags["dry-run"]) {
    print(text);
    return true;
  }
  writeAtomically(path, joined ?? text);
  printProse(`✓ wrote ${printable(`${displayPath(path)}; it applies from now on, in place of ${names}`)}\n`);
  if (translation?.exact) await compare(repositoryOf(flags), translation, native);
  if (linter !== undefined) {
    const command = `"commitwright as ${linter.tool.toLowerCase()}"`;
    const when = linter.tool === "ccval"
      ? `if you pass --config ${displayPath(path)}`
      : "once you remove the old one, and any flag that names it";
    printNote(`${command} uses the new config ${when}`);
  }
  if (release !== undefined) {
    printNote(`remove ${release.tool}'s config, and the job that runs it, before your next release`);
    await printReplay(flags);
  }
  return true;
}
