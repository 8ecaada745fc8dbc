// Puts hooks into a folder and takes them out. An earlier hook is only ever renamed, never edited.
import { Failure } from "../failure.ts";
import { fileInfo, readBytes, remove, rename, writeAtomically } from "../host/files.ts";
import { dirname, displayPath, join } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { shellWord } from "../text/shell.ts";
import { callsUs } from "./calls.ts";
import { CHAINED_SUFFIX, runsChainedHook } from "./managers/pre_commit.ts";
import { earlierName, HOOK_NAMES, type HookName } from "./names.ts";
import {
  earlierLines,
  hasBlock,
  hookBlock,
  RECORDED_COPY_FILE,
  recordedCopy,
  replaceBlock,
  SHEBANG,
  shellKeepingName,
} from "./script.ts";

/** A folder of hooks. */
export interface HooksDir {
  readonly folder: string;
  /** It is in a working tree, and so may be committed. */
  readonly tracked?: boolean;
  /** A global core.hooksPath makes every repository run it. */
  readonly shared?: boolean;
  /** The git folder of the repository; absent for a template. */
  readonly commonFolder?: string;
}

/** What stands in the place of one hook. */
export interface HookFile {
  readonly name: HookName;
  readonly path: string;
  /** `calls` is someone's own script that already calls us. */
  readonly state: "empty" | "ours" | "calls" | "foreign";
  readonly script: string;
  /** What git itself runs. It differs from `script` where pre-commit or prek stands in front, and runs that one. */
  readonly managerScript: string;
  readonly earlierPath: string;
  readonly earlier: string | undefined;
}

export interface HookChange {
  readonly path: string;
  /** As a phrase: "installed", "removed, and the earlier hook put back". */
  readonly what: string;
  readonly caution?: string;
}

const EXECUTABLE = 0o755;

/** A link that leads nowhere is still there, and reads as empty. */
function scriptAt(path: string): string | undefined {
  if (!fileInfo(path, { followLinks: false })) return undefined;
  return fileInfo(path)?.kind === "file" ? new TextDecoder().decode(readBytes(path)) : "";
}

/**
 * Where our hook goes if `script` is another program's, which writes it anew at will and runs a hook of ours from
 * a place of its choice. Gitea and Forgejo run every file in pre-receive.d/.
 */
function pathBehind(script: string, folder: string, name: HookName): string | undefined {
  if (runsChainedHook(script)) return join(folder, name + CHAINED_SUFFIX);
  const hooks = join(folder, `${name}.d`);
  const runsFolder = name === "pre-receive" && /\.d["']?\/\*/.test(script) && !hasBlock(script);
  return runsFolder && fileInfo(hooks)?.kind === "folder" ? join(hooks, "commitwright") : undefined;
}

export function readHookFile(folder: string, name: HookName): HookFile {
  const managerScript = scriptAt(join(folder, name)) ?? "";
  const path = pathBehind(managerScript, folder, name) ?? join(folder, name);
  const earlierPath = join(dirname(path), earlierName(name));
  const script = scriptAt(path);
  const state = script === undefined
    ? "empty"
    : hasBlock(script)
    ? "ours"
    : callsUs(script, name)
    ? "calls"
    : "foreign";
  return {
    name,
    path,
    state,
    script: script ?? "",
    managerScript,
    earlierPath,
    earlier: scriptAt(earlierPath),
  };
}

export function isExecutable(path: string): boolean {
  return runtime.os === "windows" || ((fileInfo(path)?.mode ?? 0) & 0o111) !== 0;
}

function refuseClash({ path, state, script, earlierPath, earlier }: HookFile): void {
  if (state !== "foreign" || earlier === undefined || earlier === script) return;
  throw new Failure(
    "state",
    `another script has replaced commitwright's ${displayPath(path)}, and your earlier hook is still in ${
      displayPath(earlierPath)
    }; ` +
      "merge the two or delete one, then run this again",
  );
}

function cautionFor({ script, earlierPath }: HookFile): string | undefined {
  const readsName = /\$\{?0|\bargv\[0\]|\$PROGRAM_NAME/.test(script) && /basename|##\*\//.test(script);
  return readsName && !shellKeepingName(script)
    ? `the earlier hook seems to depend on its file name, which is now ${
      displayPath(earlierPath)
    }; check that it still works`
    : undefined;
}

/** Where our hook waits while the earlier one is moved aside. */
function readyPath(path: string): string {
  return `${path}.commitwright-new`;
}

function installHook(hookFile: HookFile, hooksDir: HooksDir): HookChange {
  const { name, path, state, script } = hookFile;
  if (state === "calls") return { path, what: "left alone: it already calls commitwright" };
  const earlier = state === "foreign" ? script : hookFile.earlier;
  const { commonFolder } = hooksDir;
  const linked = state === "ours" && fileInfo(path, { followLinks: false })?.kind === "link";
  const tracked = commonFolder !== undefined && (hooksDir.tracked || linked);
  if (tracked) writeAtomically(join(commonFolder, RECORDED_COPY_FILE), recordedCopy(runtime.selfCommand()));
  const block = hookBlock(name, { command: tracked ? undefined : runtime.selfCommand(), earlier });
  const wanted = state === "ours" ? replaceBlock(script, block) : SHEBANG + block;
  if (wanted === script && isExecutable(path)) return { path, what: "already installed" };
  const ready = readyPath(path);
  if (state !== "foreign") {
    remove(ready);
    writeAtomically(path, wanted, EXECUTABLE);
    return { path, what: state === "ours" ? "updated" : "installed" };
  }
  // Ours is on disk before anything moves, so a full disk leaves the earlier hook in place.
  writeAtomically(ready, wanted, EXECUTABLE);
  rename(path, hookFile.earlierPath);
  rename(ready, path);
  return { path, what: "installed; the earlier hook runs first", caution: cautionFor(hookFile) };
}

/**
 * Whether our hook runs prek's, pre-commit's or Gitea's, as an earlier release arranged it. Gitea would overwrite
 * ours. The others' next `install` puts a second copy in front of ours, and they then refuse every commit.
 */
export function wrapsManager({ name, path, state, earlier }: HookFile): boolean {
  return state === "ours" && pathBehind(earlier ?? "", dirname(path), name) !== undefined;
}

/** Takes ours out of such a pair, and leaves the manager's hook once, in front. */
function unwrapManager(hookFile: HookFile): HookChange[] {
  if (!runsChainedHook(hookFile.managerScript)) return removeHook(hookFile);
  remove(hookFile.earlierPath);
  return removeHook({ ...hookFile, earlier: undefined });
}

/** Reorders each such pair, so that the manager's hook runs ours. */
export function putManagerFirst(hooksDir: HooksDir): HookChange[] {
  const hookFiles = HOOK_NAMES.map((name) => readHookFile(hooksDir.folder, name)).filter(wrapsManager);
  return hookFiles.map((hookFile) => {
    unwrapManager(hookFile);
    const { path } = installHook(readHookFile(hooksDir.folder, hookFile.name), hooksDir);
    return { path, what: "repaired; the hook manager now runs it" };
  });
}

export interface InstallOptions {
  /** Install even in a folder that every repository runs. */
  readonly evenIfShared?: boolean;
  /** A hook whose script names us, and has been seen not to do the job. */
  readonly evenIfCalled?: HookName;
}

/** Installs the hooks, or brings them up to date. */
export function installHooks(
  hooksDir: HooksDir,
  names: readonly HookName[],
  { evenIfShared, evenIfCalled }: InstallOptions = {},
): HookChange[] {
  if ((fileInfo(hooksDir.folder)?.kind ?? "folder") !== "folder") {
    throw new Failure(
      "state",
      `git looks for hooks in ${hooksDir.folder}, which is not a folder; see core.hooksPath`,
    );
  }
  const hookFiles = names.map((name): HookFile => {
    const hookFile = readHookFile(hooksDir.folder, name);
    return name === evenIfCalled ? { ...hookFile, state: "foreign" } : hookFile;
  });
  if (hooksDir.shared && !evenIfShared) {
    if (hookFiles.every(({ state }) => state === "ours" || state === "calls")) {
      return hookFiles.map(({ path }) => ({ path, what: "already installed; --force updates it" }));
    }
    const own = shellWord(join(hooksDir.commonFolder ?? ".git", "hooks"));
    throw new Failure(
      "state",
      `your global core.hooksPath makes every repository run the hooks in ${hooksDir.folder}; to check them all, ` +
        `run "commitwright init --force"; for this one alone, first run "git config core.hooksPath ${own}"`,
    );
  }
  hookFiles.forEach(refuseClash);
  return hookFiles.map((hookFile) => installHook(hookFile, hooksDir));
}

function removeHook({ name, path, state, script, earlierPath, earlier }: HookFile): HookChange[] {
  remove(readyPath(path));
  // An empty place with an earlier hook beside it is an installation that was cut short.
  if (state !== "ours" && !(state === "empty" && earlier !== undefined)) return [];
  if (replaceBlock(script, "").replace(/^#!.*/, "").trim() !== "") {
    writeAtomically(path, replaceBlock(script, earlier === undefined ? "" : earlierLines(name, earlier)));
    return [{ path, what: "removed commitwright's lines, and kept those that were added later" }];
  }
  if (earlier === undefined) remove(path);
  else rename(earlierPath, path);
  return [{ path, what: earlier === undefined ? "removed" : "removed, and the earlier hook put back" }];
}

/** Removes those of the hooks that are ours, and puts back what was there before. */
export function removeHooks({ folder }: HooksDir, names: readonly HookName[] = HOOK_NAMES): HookChange[] {
  return names.map((name) => readHookFile(folder, name))
    .flatMap((hookFile) => wrapsManager(hookFile) ? unwrapManager(hookFile) : removeHook(hookFile));
}
