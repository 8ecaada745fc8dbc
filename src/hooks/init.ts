// `init`: a starter config, and the hooks, by whichever way this repository takes them.
import { readConfigText } from "../config/read.ts";
import { CONFIG_NAME, configIn, isUntouchedStarter, STARTER_CONFIG } from "../config/starter.ts";
import { Failure, reasonOf } from "../failure.ts";
import { globalPath, readHookConfig } from "../git/hooks.ts";
import { usesJujutsu } from "../git/jujutsu.ts";
import { layoutOf } from "../git/repository.ts";
import { requireGit } from "../git/version.ts";
import { groupBy } from "../group_by.ts";
import { writeAtomically } from "../host/files.ts";
import { requireRuntime } from "../host/oldest.ts";
import { join } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { loadSqlite } from "../host/sqlite.ts";
import { print, printError, printProse } from "../host/terminal.ts";
import { loadServerSetup } from "../setup/server.ts";
import { loadSetup, repositoryOf, type Setup, type SetupOptions } from "../setup/setup.ts";
import { printable } from "../text/printable.ts";
import { callsUs } from "./calls.ts";
import { tryBadMessage } from "./doctor/trial.ts";
import { ensureTemplate, hooksDirOf } from "./hooks_dir.ts";
import { type HooksDir, installHooks, putManagerFirst, readHookFile } from "./install.ts";
import { jujutsuAdvice, requireColocation } from "./jujutsu.ts";
import { detectHookManager, programIn } from "./managers/index.ts";
import type { HookManager, Snippet } from "./managers/manager.ts";
import { type HookName, JOURNAL_HOOKS, MESSAGE_HOOKS } from "./names.ts";
import { type ManagerStep, nextStep } from "./next_step.ts";
import { printChanges } from "./print_changes.ts";

/** Named as the flags that set them. */
export interface InitOptions extends SetupOptions {
  readonly "pre-push": boolean;
  readonly journal: boolean;
  readonly global: boolean;
  readonly server: boolean;
  readonly force: boolean;
}

function wantedHooks(options: InitOptions): HookName[] {
  return [
    ...MESSAGE_HOOKS,
    ...options["pre-push"] ? ["pre-push" as const] : [],
    ...options.journal ? JOURNAL_HOOKS : [],
  ];
}

function ensureConfig({ config }: Setup, folder: string): void {
  if (config.file) return printChanges([{ path: config.file.name, what: "this config applies" }]);
  const path = join(folder, CONFIG_NAME);
  writeAtomically(path, STARTER_CONFIG);
  printChanges([{ path, what: "written" }]);
}

/** Naming us is not enough: a filter, a skip or an ignored exit code may let a bad message through. */
async function letsBadMessageThrough({ repository, policy }: Setup): Promise<boolean> {
  return (await tryBadMessage(repository, policy)).outcome === "accepted";
}

const isGate = (hook: HookName): boolean => hook === "commit-msg" || hook === "pre-receive";

/** Leaves out, and names, the hooks for which git's own config runs us. */
async function notInGitConfig(setup: Setup, hooks: readonly HookName[]): Promise<HookName[]> {
  const configOf = await readHookConfig(setup.repository);
  const remaining: HookName[] = [];
  for (const hook of hooks) {
    const { hooks: configured, disabled } = configOf(hook);
    if (disabled) printError(`warning: git runs no ${hook} hook while hook.${hook}.enabled is false\n`);
    const found = configured.find(({ state, command }) => state === "enabled" && callsUs(command, hook));
    if (!found || (isGate(hook) && !disabled && await letsBadMessageThrough(setup))) remaining.push(hook);
    else if (!disabled) {
      printProse(`✓ ${hook}: hook.${printable(found.name)} in git's config runs commitwright\n`);
    }
  }
  return remaining;
}

/** A script of the user's that names us is left alone, unless it turns out to let a bad message through. */
async function installFiles(
  setup: Setup,
  hooksDir: HooksDir,
  hooks: readonly HookName[],
  force: boolean,
): Promise<void> {
  const gate = hooks.find(isGate);
  const leaks = gate !== undefined && readHookFile(hooksDir.folder, gate).state === "calls" &&
    await letsBadMessageThrough(setup);
  printChanges(
    installHooks(hooksDir, hooks, { evenIfShared: force, evenIfCalled: leaks ? gate : undefined }),
  );
  if (hooksDir.shared) printProse("Your global core.hooksPath makes every repository run these hooks.\n");
}

/** The lines are never wrapped or indented, so that they can be pasted. Those for one place are printed together. */
function printSnippets(snippets: readonly Snippet[]): void {
  for (const [where, together] of groupBy(snippets, ({ where }) => where)) {
    printProse(`\n${where}:\n\n`);
    print(`${together.flatMap(({ lines }) => lines).join("\n")}\n`);
  }
}

/** Prints the lines that the manager's config lacks. Returns what the user must do next, if anything. */
async function printInstructions(
  setup: Setup,
  manager: HookManager,
  root: string,
  folder: string,
  hooks: readonly HookName[],
): Promise<ManagerStep | undefined> {
  const { name, caveat, commitlintIn } = manager;
  const installed = hooks.every((hook) => manager.wrote(readHookFile(folder, hook).managerScript));
  const leaks = installed && manager.runs("commit-msg") && await letsBadMessageThrough(setup);
  const flawOf = (hook: HookName): string | undefined =>
    manager.misplaced?.(hook) ??
      (leaks && isGate(hook) ? "they accept an invalid test message" : manager.flaw?.(hook));
  const flawed = hooks.filter((hook) => manager.runs(hook) && flawOf(hook));
  const missing = hooks.filter((hook) => !manager.runs(hook) || flawed.includes(hook));
  if (missing.length === 0 && installed) {
    printProse(`✓ ${name} already runs commitwright\n`);
    return undefined;
  }
  if (missing.length === 0) {
    printProse(`${name} is set to run commitwright, but has not installed its hooks.\n`);
    return { action: `run "${manager.installCommand(hooks)}"`, files: [] };
  }
  printProse(`${name} manages the hooks here, so add commitwright to its config.\n`);
  printProse("To install commitwright's own hook files anyway, use --force.\n");
  for (const hook of flawed) {
    printProse(`Replace its lines for ${hook}: as they are now, ${printable(flawOf(hook)!)}.\n`);
  }
  const snippets = manager.instructions(missing, programIn(root));
  printSnippets(snippets);
  if (commitlintIn && missing.includes("commit-msg")) {
    printProse(
      `\n${commitlintIn} also runs commitlint. Remove that call, or each message is checked twice, ` +
        "and commitlint may refuse one before commitwright can offer a fix.\n",
    );
  }
  printProse(`\nThen run: ${manager.installCommand(hooks)}\n`);
  if (caveat) printProse(`${caveat}\n`);
  return {
    action: 'add those lines, run that command, and check with "commitwright doctor"',
    files: [...new Set(snippets.map(({ file }) => file))],
  };
}

async function initGlobal(options: InitOptions): Promise<string> {
  printChanges(installHooks(await ensureTemplate(), wantedHooks(options)));
  if (await globalPath("core.hooksPath") !== undefined) {
    printError("warning: your global core.hooksPath is set, so git will not run these hooks\n");
    return 'Next: run "commitwright init --force" in any repository, to install them there.';
  }
  printProse("New repositories and clones get these hooks.\n");
  return 'Next: run "commitwright init" in each repository that you already have.';
}

async function initServer(options: InitOptions): Promise<string> {
  const repository = repositoryOf(options);
  const { root, commonFolder } = await layoutOf(repository);
  if (root !== undefined) {
    throw new Failure(
      "state",
      "--server is for the bare repository that people push to, and this is a working tree",
    );
  }
  const setup = await loadServerSetup(repository);
  const hooks = await notInGitConfig(setup, ["pre-receive"]);
  const hooksDir = await hooksDirOf(repository);
  if (!hooksDir.shared || options.force) printChanges(putManagerFirst(hooksDir));
  await installFiles(setup, hooksDir, hooks, options.force);
  ensureConfig(setup, commonFolder);
  return "Next: put your rules in that config. Every push is checked against it.";
}

async function initLocal(options: InitOptions): Promise<string> {
  const repository = repositoryOf(options);
  requireColocation(repository);
  const { root } = await layoutOf(repository);
  if (root === undefined) {
    throw new Failure(
      "state",
      'there is no working tree here; in a bare repository, run "commitwright init --server"',
    );
  }
  // Git starts hooks at the root, so that is where they look for the config.
  const setup = await loadSetup({ ...options, repository: root });
  const hooksDir = await hooksDirOf(repository);
  if (!hooksDir.shared || options.force) printChanges(putManagerFirst(hooksDir));
  const hooks = await notInGitConfig(setup, wantedHooks(options));
  const manager = options.force ? undefined : detectHookManager(root, hooksDir.folder);
  const own = hooks.filter((hook) => manager === undefined || manager.cannotRun?.[hook]);
  if (own.length > 0) await installFiles(setup, hooksDir, own, options.force);
  ensureConfig(setup, root);
  for (const hook of own) {
    const reason = manager?.cannotRun?.[hook];
    if (reason) {
      printProse(
        `${manager.name} cannot run ${hook}: ${reason}. Each clone needs commitwright's own hook for it.\n`,
      );
    }
  }
  const managed = hooks.filter((hook) => !own.includes(hook));
  const managerStep = manager && await printInstructions(setup, manager, root, hooksDir.folder, managed);
  if (usesJujutsu(root)) printProse(`\n${(await jujutsuAdvice(repository)).map(printable).join("\n")}\n`);
  const config = configIn(root);
  return await nextStep(repository, {
    wroteConfig: setup.config.file === undefined,
    hasStarter: config !== undefined && isUntouchedStarter(readConfigText(config)),
    managerStep,
  });
}

const JOURNAL_INTRODUCTION = "\nThe journal will ask two questions after each commit made in a terminal. " +
  'Esc skips one, and "commitwright journal snooze" stops them for an hour. ' +
  "Your answers stay in this clone, and are never committed or pushed. " +
  'To read them, run "commitwright journal why FILE" or "commitwright journal log".\n';

async function introduceJournal(): Promise<void> {
  try {
    await loadSqlite();
    printProse(JOURNAL_INTRODUCTION);
  } catch (error) {
    // The journal's hooks are silent where they cannot work, so this is the moment to say it.
    printError(`warning: ${reasonOf(error)}\n`);
  }
}

export async function initialise(options: InitOptions): Promise<void> {
  requireRuntime(runtime);
  await requireGit();
  const install = options.global ? initGlobal : options.server ? initServer : initLocal;
  const next = await install(options);
  if (options.journal) await introduceJournal();
  printProse(`\n${next}\n`);
}
