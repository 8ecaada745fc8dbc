// Questions about refs and ancestry.
import { askGit, git, gitLines, type Repository } from "./git.ts";

export { unlessZeros } from "../text/hash.ts";

/** Whether a commit is another, or one of its ancestors. */
export async function isAncestor(repository: Repository, older: string, newer: string): Promise<boolean> {
  return await askGit(repository, ["merge-base", "--is-ancestor", older, newer]) !== undefined;
}

export async function hasMergeBetween(repository: Repository, base: string, head: string): Promise<boolean> {
  return await git(repository, ["rev-list", "--merges", "--max-count=1", head, `^${base}`, "--"]) !== "";
}

/** The local branches that hold a commit. */
export function branchesContaining(repository: Repository, sha: string): Promise<string[]> {
  return gitLines(repository, [
    "for-each-ref",
    `--contains=${sha}`,
    "--format=%(refname:lstrip=2)",
    "refs/heads/",
  ]);
}

/** The nearest tag along HEAD's first parents or, if there is none, HEAD's own hash. */
export function lastTagOrHead(repository: Repository): Promise<string> {
  return git(repository, ["describe", "--tags", "--first-parent", "--abbrev=0", "--always"]);
}

/** The short names of all branches, tags and remote branches. */
export function referenceNames(repository: Repository): Promise<string[]> {
  const kinds = ["refs/heads", "refs/tags", "refs/remotes"];
  return gitLines(repository, ["for-each-ref", "--format=%(refname:lstrip=2)", ...kinds]);
}
