// Where git looks for hooks, and the settings that move them.
import { resolve } from "../host/paths.ts";
import { askGit, git, type Repository } from "./git.ts";

/** The folder whose hooks git runs here. It follows core.hooksPath, worktrees and submodules. */
export async function hooksFolder(repository: Repository): Promise<string> {
  return resolve(repository.path ?? ".", await git(repository, ["rev-parse", "--git-path", "hooks"]));
}

/** A path in the user's own git config, with `~` expanded. */
export function globalPath(name: string): Promise<string | undefined> {
  return askGit({}, ["config", "--global", "--includes", "--type=path", "--get", name]);
}

/** Sets a value in the user's own git config or, without a value, removes it. */
export async function setGlobal(name: string, value?: string): Promise<void> {
  await git({}, ["config", "--global", ...value === undefined ? ["--unset", name] : [name, value]]);
}

/** "git version 2.39.5" */
export function gitVersion(): Promise<string> {
  return git({}, ["--version"]);
}
