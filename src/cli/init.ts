import { CONFIG_NAME, STARTER_CONFIG } from "../config/starter.ts";
import { Failure, reasonOf } from "../failure.ts";
import { globalPath } from "../git/hooks.ts";
import { layoutOf } from "../git/repository.ts";
import { ensureTemplate, hooksDirOf } from "../hooks/hooks_dir.ts";
import { installHooks } from "../hooks/install.ts";
import { detectHookManager, type HookManager } from "../hooks/managers.ts";
import { type HookName, JOURNAL_HOOKS, MESSAGE_HOOKS } from "../hooks/names.ts";
import { printChanges } from "../hooks/print_changes.ts";
import { writeAtomically } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { loadSqlite } from "../host/sqlite.ts";
import { print, printError } from "../host/terminal.ts";
import { loadServerSetup } from "../setup/server.ts";
import { loadSetup, repositoryOf, type Setup } from "../setup/setup.ts";
import { defineCommand, type Parsed, toggle } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

const FLAGS = {
  "pre-push": toggle("Also check the commits of each push"),
  journal: toggle("Also install the journal's hooks"),
  global: toggle("Install in git's template folder, for every repository made or cloned from now on"),
  server: toggle("Install pre-receive in a bare repository, to refuse bad commits from everyone"),
  force: toggle("Install hook files even where husky, lefthook or pre-commit manages them"),
  ...REPOSITORY_FLAGS,
};

type InitFlags = Parsed<typeof FLAGS>;

function wantedHooks(flags: InitFlags): HookName[] {
  return [
    ...MESSAGE_HOOKS,
    ...flags["pre-push"] ? ["pre-push" as const] : [],
    ...flags.journal ? JOURNAL_HOOKS : [],
  ];
}

function ensureConfig({ config }: Setup, folder: string): void {
  if (config.file) return printChanges([{ path: config.file.name, what: "this config applies" }]);
  const path = join(folder, CONFIG_NAME);
  writeAtomically(path, STARTER_CONFIG);
  printChanges([{ path, what: "written" }]);
}

function printInstructions(manager: HookManager, hooks: readonly HookName[]): void {
  const missing = hooks.filter((hook) => !manager.runs(hook));
  if (missing.length === 0) return print(`✓ ${manager.name} already runs commitwright\n`);
  print(`${manager.name} manages the hooks here, so none was installed (--force does it anyway).\n\n`);
  print(manager.instructions(missing));
}

async function initGlobal(flags: InitFlags): Promise<void> {
  printChanges(installHooks(await ensureTemplate(), wantedHooks(flags)));
  print('New repositories and clones get these hooks. In an existing one, run "commitwright init".\n');
  if (await globalPath("core.hooksPath") === undefined) return;
  printError(
    'warning: your core.hooksPath hides these hooks; run "commitwright init" in any repository instead\n',
  );
}

async function initServer(flags: InitFlags): Promise<void> {
  const repository = repositoryOf(flags);
  const { root, commonFolder } = await layoutOf(repository);
  if (root !== undefined) {
    throw new Failure(
      "state",
      "--server is for the bare repository that people push to, and this is a working tree",
    );
  }
  ensureConfig(await loadServerSetup(repository), commonFolder);
  printChanges(installHooks(await hooksDirOf(repository), ["pre-receive"]));
}

async function initLocal(flags: InitFlags): Promise<void> {
  const repository = repositoryOf(flags);
  const { root } = await layoutOf(repository);
  if (root === undefined) {
    throw new Failure(
      "state",
      'there is no working tree here; in a bare repository, run "commitwright init --server"',
    );
  }
  // Git starts hooks at the root, so that is where they look for the config.
  const setup = await loadSetup({ ...flags, repository: root });
  const manager = flags.force ? undefined : detectHookManager(root);
  if (manager === undefined) printChanges(installHooks(await hooksDirOf(repository), wantedHooks(flags)));
  ensureConfig(setup, root);
  if (manager) printInstructions(manager, wantedHooks(flags));
}

export default defineCommand({
  brief: "Write a starter config if there is none, and install the git hooks",
  details: "Safe to repeat. A hook that is already there keeps running, before ours.",
  examples: [
    ["", "Check each message as it is committed"],
    ["--pre-push", "Check each push as well"],
    ["--server -r /srv/git/shop.git", "Refuse bad commits on the server"],
  ],
  flags: FLAGS,
  async run(flags) {
    const clash = (["global", "pre-push", "journal"] as const).find((flag) => flags[flag]);
    if (flags.server && clash) throw new Failure("usage", `--server and --${clash} cannot be used together`);
    await (flags.global ? initGlobal(flags) : flags.server ? initServer(flags) : initLocal(flags));
    // The journal's hooks are silent where they cannot work, so this is the moment to say it.
    if (flags.journal) await loadSqlite().catch((error) => printError(`warning: ${reasonOf(error)}\n`));
  },
});
