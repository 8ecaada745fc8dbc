// The commits that changed some files.
import type { Repository } from "./git.ts";
import { readLog } from "./log.ts";

export interface FileCommit {
  readonly sha: string;
  /** Its real parents, whichever files they changed. */
  readonly parents: readonly string[];
  readonly message: string;
  /** In seconds. */
  readonly time: number;
}

export interface FileHistoryRequest {
  readonly to: string;
  /** Left out, with its ancestors. */
  readonly from?: string;
  /** From the repository's root. */
  readonly paths: readonly string[];
  /** A number such as "1.2.0", which a changed line must hold. That leaves out merges and files in UTF-16. */
  readonly number?: string;
}

/** Children come before their parents. A side of a merge whose changes the merge dropped is left out. */
export async function commitsChanging(
  repository: Repository,
  { to, from, paths, number }: FileHistoryRequest,
): Promise<FileCommit[]> {
  const search = number === undefined
    ? []
    : [`-G${number.replaceAll(".", "\\.")}`, "--no-textconv", "--text"];
  const range = [to, ...from === undefined ? [] : [`^${from}`]];
  const args = ["--topo-order", ...search, ...range, "--", ...paths.map((path) => `:(top,literal)${path}`)];
  const commits: FileCommit[] = [];
  await readLog(repository, { args, fields: ["%ct"] }, ({ sha, parents, message, fields }) => {
    commits.push({ sha, parents, message, time: Number(fields[0]) });
  });
  return commits;
}
