// Starting git is a large part of a hook's time, and in the usual repository git has already told the hook enough.
import { fileInfo } from "../host/files.ts";
import { resolve } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import type { Layout } from "./repository.ts";

/** Git sets GIT_DIR for a hook unless its folder is `.git`, at the top of the working tree. Users set the others. */
const UNUSUAL = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_SHALLOW_FILE"];

/**
 * In a hook of `git commit`, the layout of the usual repository; otherwise undefined. Unlike `layoutOf`, it does not
 * check that git trusts the repository.
 */
export function layoutInHook(): Layout | undefined {
  if (runtime.env("GIT_INDEX_FILE") !== ".git/index" || UNUSUAL.some(runtime.env)) return undefined;
  // A hook manager may have changed the folder.
  if (!fileInfo(".git/HEAD") || fileInfo(".git/commondir")) return undefined;
  const gitFolder = resolve(".git");
  return {
    gitFolder,
    commonFolder: gitFolder,
    root: resolve(),
    shallow: fileInfo(".git/shallow") !== undefined,
  };
}
