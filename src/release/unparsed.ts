import { notice } from "../host/notice.ts";
import { counted, firstFew, quotedCommit } from "../text/wording.ts";
import type { UnparsedCommit } from "../history/changes.ts";

/** Counts the commits that were left out, and names the first few. */
export function noticeUnparsed(unparsed: readonly UnparsedCommit[]): void {
  const commits = [...new Map(unparsed.map((commit) => [commit.sha, commit])).values()];
  if (commits.length === 0) return;
  const named = commits.map(({ sha, header }) => quotedCommit(sha, header));
  const verb = commits.length === 1 ? "does not parse and is" : "do not parse and are";
  notice(`${counted(commits.length, "commit")} ${verb} left out: ${firstFew(named)}`);
}
