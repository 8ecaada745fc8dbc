// `remove`: the hooks and, with --all, what the user has stored.
import { CONFIG_CACHE_FILE } from "../config/cache.ts";
import { configIn } from "../config/starter.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { globalPath, readHookConfig } from "../git/hooks.ts";
import { layoutOf } from "../git/repository.ts";
import { remove } from "../host/files.ts";
import { displayPath, isAbsolute, join } from "../host/paths.ts";
import { personIsPresent } from "../host/person.ts";
import { confirm } from "../host/question.ts";
import { printError, printProse } from "../host/terminal.ts";
import { journalPaths } from "../journal/location.ts";
import { rejectedFiles, rejectedPath } from "../lint/rejected.ts";
import { printable } from "../text/printable.ts";
import { callsUs } from "./calls.ts";
import { dropEmptyTemplate, hooksDirOf, templateHooksDir } from "./hooks_dir.ts";
import { type HookChange, readHookFile, removeHooks } from "./install.ts";
import { detectHookManager } from "./managers/index.ts";
import { HOOK_NAMES } from "./names.ts";
import { printChanges } from "./print_changes.ts";
import { RECORDED_COPY_FILE } from "./script.ts";

/** Named as the flags that set them. */
export interface RemoveOptions {
  readonly all: boolean;
  readonly yes: boolean;
  readonly global: boolean;
}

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

async function requireConsent(paths: readonly string[]): Promise<void> {
  const names = paths.map((path) => printable(displayPath(path)));
  if (!await personIsPresent()) {
    throw new Failure("usage", `--all would delete ${names.join(", ")}; add --yes to confirm`);
  }
  printError(`This permanently deletes:\n${names.map((name) => `  ${name}\n`).join("")}`);
  if (!await confirm("Delete them?")) throw new Failure("state", "nothing was removed");
}

async function removeGlobal(): Promise<HookChange[]> {
  const [template, folder] = await Promise.all([templateHooksDir(), globalPath("core.hooksPath")]);
  const changes = [
    ...template ? removeHooks(template) : [],
    ...folder && isAbsolute(folder) ? removeHooks({ folder }) : [],
  ];
  await dropEmptyTemplate();
  return changes;
}

async function removeLocal(repository: Repository): Promise<HookChange[]> {
  const [{ root, gitFolder, commonFolder }, { folder, shared }, configOf] = await Promise.all([
    layoutOf(repository),
    hooksDirOf(repository),
    readHookConfig(repository),
  ]);
  const manager = detectHookManager(root, folder);
  if (manager && HOOK_NAMES.some(manager.runs)) {
    printError(`note: ${manager.name} still runs commitwright; delete those lines from its config\n`);
  }
  if (HOOK_NAMES.some((name) => configOf(name).hooks.some(({ command }) => callsUs(command, name)))) {
    printError("note: a [hook] section of git's config still runs commitwright; delete that section\n");
  }
  if (shared && HOOK_NAMES.some((name) => readHookFile(folder, name).state === "ours")) {
    printError(
      `note: all your repositories share the hooks in ${
        printable(folder)
      }; to remove them, run "commitwright remove --global"\n`,
    );
  }
  remove(join(commonFolder, RECORDED_COPY_FILE));
  remove(join(gitFolder, CONFIG_CACHE_FILE));
  // core.hooksPath may have been set since `init`.
  return [...shared ? [] : removeHooks({ folder }), ...removeHooks({ folder: join(commonFolder, "hooks") })];
}

export async function uninstall(repository: Repository, options: RemoveOptions): Promise<void> {
  const stored = options.all ? await userData(repository) : [];
  if (stored.length > 0 && !options.yes) await requireConsent(stored);
  const changes = await (options.global ? removeGlobal() : removeLocal(repository));
  printChanges(changes);
  if (changes.length === 0) printProse("No commitwright hooks are installed.\n");
  for (const path of stored) {
    remove(path);
    printChanges([{ path, what: "deleted" }]);
  }
}
