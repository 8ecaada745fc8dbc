import { type Repository, tryGit } from "./git.ts";

/** Runs `git commit` with our own streams, hooks and all, on a message that is final. Returns its exit code. */
export async function commitFrom(
  repository: Repository,
  file: string,
  args: readonly string[],
): Promise<number> {
  return (await tryGit(repository, ["commit", "--file", file, ...args], { interactive: true })).code;
}
