import { configIn } from "../config/starter.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { dropEmptyTemplate, hooksDirOf, templateHooksDir } from "../hooks/hooks_dir.ts";
import { type HookChange, removeHooks } from "../hooks/install.ts";
import { detectHookManager } from "../hooks/managers.ts";
import { HOOK_NAMES } from "../hooks/names.ts";
import { printChanges } from "../hooks/print_changes.ts";
import { remove } from "../host/files.ts";
import { displayPath, join } from "../host/paths.ts";
import { askLine, canAsk } from "../host/question.ts";
import { print, printError } from "../host/terminal.ts";
import { journalPaths } from "../journal/location.ts";
import { rejectedFiles, rejectedPath } from "../lint/rejected.ts";
import { repositoryOf } from "../setup/setup.ts";
import { printable } from "../text/printable.ts";
import { defineCommand, toggle } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

/** Our own config, never that of a tool we replace, then the journal and the kept messages. */
async function userData(repository: Repository): Promise<string[]> {
  const { root, commonFolder } = await layoutOf(repository);
  const config = configIn(root ?? commonFolder);
  return [
    ...config === undefined ? [] : [config],
    ...await journalPaths(repository),
    ...rejectedFiles(await rejectedPath(repository)),
  ];
}

function confirm(paths: readonly string[]): void {
  const names = paths.map((path) => printable(displayPath(path)));
  if (!canAsk()) {
    throw new Failure("usage", `--all would delete ${names.join(", ")}; add --yes if you mean it`);
  }
  printError(`This deletes, for good:\n${names.map((name) => `  ${name}\n`).join("")}`);
  if (!/^y(?:es)?$/.test(askLine("Delete them? [y/N] ") ?? "")) {
    throw new Failure("state", "nothing was removed");
  }
}

async function removeGlobal(): Promise<HookChange[]> {
  const hooksDir = await templateHooksDir();
  const changes = hooksDir ? removeHooks(hooksDir) : [];
  await dropEmptyTemplate();
  return changes;
}

async function removeLocal(repository: Repository): Promise<HookChange[]> {
  const { root, commonFolder } = await layoutOf(repository);
  const manager = detectHookManager(root);
  if (manager && HOOK_NAMES.some(manager.runs)) {
    printError(`note: ${manager.name} still runs commitwright; take those lines out of its config\n`);
  }
  // core.hooksPath may have been set since `init`.
  const usual = { folder: join(commonFolder, "hooks"), tracked: false };
  return [...removeHooks(await hooksDirOf(repository)), ...removeHooks(usual)];
}

export default defineCommand({
  brief: "Take the git hooks out, and put back those that were there before",
  details: "The config, the journal and rejected messages stay, unless --all is given.",
  examples: [["", "Stop checking in this repository"], ["--all --yes", "Leave no trace, without asking"]],
  flags: {
    all: toggle("Also delete the config, the journal and rejected messages, after asking"),
    yes: toggle("Do not ask", "y"),
    global: toggle("Take the hooks out of git's template folder"),
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    if (flags.all && flags.global) throw new Failure("usage", "--all and --global cannot be used together");
    const repository = repositoryOf(flags);
    const doomed = flags.all ? await userData(repository) : [];
    if (doomed.length > 0 && !flags.yes) confirm(doomed);
    const changes = await (flags.global ? removeGlobal() : removeLocal(repository));
    printChanges(changes);
    if (changes.length === 0) print("No hook of commitwright's is installed.\n");
    for (const path of doomed) {
      remove(path);
      printChanges([{ path, what: "deleted" }]);
    }
  },
});
