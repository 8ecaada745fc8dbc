import { gitLines, type Repository } from "./git.ts";

/** The short names of all branches, tags and remote branches. */
export function referenceNames(repository: Repository): Promise<string[]> {
  const kinds = ["refs/heads", "refs/tags", "refs/remotes"];
  return gitLines(repository, ["for-each-ref", "--format=%(refname:lstrip=2)", ...kinds]);
}
