// Writes the native config that equals another tool's.
import { discoverForeign, type Foreign, identify } from "../compat/detect.ts";
import { readGritConfig } from "../compat/grit/config.ts";
import { findGritConfig } from "../compat/grit/files.ts";
import { NativeConfigBuilder } from "../compat/native_config.ts";
import { applyTranslation, printNote, type Translation } from "../compat/translation.ts";
import { configFrom } from "../config/config.ts";
import { findConfig, type Listing, searchFolders } from "../config/discover.ts";
import { blockYaml } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { writeAtomically } from "../host/files.ts";
import { basename, dirname, displayPath, join } from "../host/paths.ts";
import { print, printError } from "../host/terminal.ts";
import { lintHistory } from "../lint/history.ts";
import { titleOf } from "../report/report.ts";
import { passes } from "../rules/lint_message.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import { printChosenConfig, translateInRepository } from "./foreign.ts";
import { repositoryOf, type SetupOptions } from "./setup.ts";
import { printable } from "../text/printable.ts";
import { counted } from "../text/wording.ts";

const COMPARED = 1000;

interface Sources {
  readonly linter: Foreign | undefined;
  /** grít's config lints nothing, so it joins the linter's instead of competing with it. */
  readonly grit: string | undefined;
}

async function sourcesOf(given: string | undefined, folders: readonly Listing[]): Promise<Sources> {
  if (given !== undefined) {
    if (findGritConfig([{ folder: dirname(given), names: [basename(given)] }])) {
      return { linter: undefined, grit: given };
    }
    const { foreign } = await identify(given);
    if (foreign === undefined) {
      throw new Failure("state", `${given} is not the config of a tool that commitwright replaces`);
    }
    return { linter: foreign, grit: undefined };
  }
  const [linter, ...passedOver] = discoverForeign(folders);
  const grit = findGritConfig(folders);
  if (!linter && !grit) {
    throw new Failure("missing", "there is no config of commitlint, ccval, gitsnitch, Sailr or grít here");
  }
  if (linter) printChosenConfig(linter, passedOver);
  return { linter, grit };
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
  for (const [title, ok] of changed.slice(0, 10)) printNote(`now ${ok ? "passes" : "fails"}: ${title}`);
}

export interface MigrateOptions extends SetupOptions {
  readonly "dry-run": boolean;
  readonly force: boolean;
}

/** Returns false, having written nothing, if part of the config cannot be expressed. */
export async function migrateConfig(flags: MigrateOptions): Promise<boolean> {
  const folders = searchFolders(flags.repository);
  const { linter, grit } = await sourcesOf(flags.config, folders);
  const translation = linter &&
    await translateInRepository(linter, { refusesCode: flags["no-config-code"], folder: flags.repository });
  const journal = grit === undefined ? undefined : await readGritConfig(grit);
  const { unexpressed, caveats } = translation?.draft ?? new NativeConfigBuilder();
  const data = { ...translation?.draft.data(), ...journal?.document.data };
  const names = [linter?.path, grit].flatMap((path) => path ? basename(path) : []).join(" and ");
  const native = await compilePolicy(await configFrom({ name: names, data }));

  const home = folders.find(({ folder }) => folder === dirname(linter?.path ?? grit!)) ?? folders[0];
  const path = join(home.folder, "commitwright.yaml");
  const existing = findConfig([home]);
  if (existing !== undefined && !flags["dry-run"] && !(flags.force && existing === path)) {
    throw new Failure(
      "state",
      `${displayPath(existing)} exists already; remove it, or see the result with --dry-run`,
    );
  }
  for (const line of [...translation?.ignoredSettings ?? [], ...journal?.notices ?? [], ...caveats]) {
    printNote(line);
  }
  for (const line of unexpressed) printError(`cannot express ${printable(line)}\n`);
  if (unexpressed.length > 0 && !flags.force) {
    printError(`nothing was written; ${printable(names)} works as it is, or --force migrates the rest\n`);
    return false;
  }
  const comments = [`Migrated from ${names}.`, ...unexpressed.map((line) => `Left out: ${line}`)];
  const text = comments.map((line) => `# ${printable(line)}\n`).join("") + blockYaml(data);
  if (flags["dry-run"]) {
    print(text);
    return true;
  }
  writeAtomically(path, text);
  print(`✓ wrote ${printable(`${displayPath(path)}; it applies from now on, in place of ${names}`)}\n`);
  if (translation?.exact) await compare(repositoryOf(flags), translation, native);
  return true;
}
