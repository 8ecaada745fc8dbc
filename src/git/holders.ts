import { gitLines, type Repository } from "./git.ts";

/** The local branches that hold a commit. */
export function branchesHolding(repository: Repository, sha: string): Promise<string[]> {
  return gitLines(repository, [
    "for-each-ref",
    `--contains=${sha}`,
    "--format=%(refname:lstrip=2)",
    "refs/heads/",
  ]);
}
