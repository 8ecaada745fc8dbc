import { askGit, type Repository } from "./git.ts";

/** Whether a commit is another, or one of its ancestors. */
export async function isAncestor(repository: Repository, older: string, newer: string): Promise<boolean> {
  return await askGit(repository, ["merge-base", "--is-ancestor", older, newer]) !== undefined;
}
