import { git, type Repository, tryGit } from "./git.ts";

/** The folders that git ignores as a whole, without their final slashes. */
export async function ignoredFolders(repository: Repository): Promise<Set<string>> {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const folders = (await git(repository, args)).split("\0").filter((path) => path.endsWith("/"));
  // Git also lists a folder that no pattern names, if all that it holds just now is ignored.
  return await ignoredAmong(repository, folders.map((path) => path.slice(0, -1)));
}

/** Those of the paths that git ignores. */
export async function ignoredAmong(repository: Repository, paths: readonly string[]): Promise<Set<string>> {
  const input = paths.map((path) => `./${path}\0`).join("");
  const args = ["check-ignore", "-z", "--stdin"];
  let result = await tryGit(repository, args, { input });
  // One path inside a submodule makes git refuse them all, unless it leaves the index out.
  if (result.code > 1) result = await tryGit(repository, [...args, "--no-index"], { input });
  return new Set(result.stdout.split("\0").filter(Boolean).map((path) => path.slice(2)));
}
