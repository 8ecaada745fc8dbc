// Finds the commits that a revert undoes: by hash, else by the number of a pull request, else by its title.
import type { History } from "./history.ts";
import { addTo } from "../group_by.ts";
import { splitTitle } from "./pull_requests.ts";
import type { ParsedCommit } from "./commit.ts";
import type { Revert } from "./revert_message.ts";

/** Picks the latest of some commits that the revert can have meant. */
type TargetChooser = (candidates: readonly number[]) => number | undefined;

function pullRequestNumber({ pullRequest, header }: ParsedCommit): string | undefined {
  return pullRequest?.number ?? splitTitle(header).number;
}

/** Commits by "#NUMBER" and by " TITLE". A forge quotes a title without the number that it added to the commit. */
export function indexCommits({ parsed }: History, commits: Iterable<number>): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const commit of commits) {
    const message = parsed[commit];
    const { header, pullRequest } = message;
    const number = pullRequestNumber(message);
    const titles = new Set([splitTitle(header).title, pullRequest?.title ?? header, header]);
    if (number) addTo(index, `#${number}`, commit);
    for (const title of titles) addTo(index, ` ${title}`, commit);
  }
  return index;
}

/** Reverting a merge undoes all that it brought in. */
function expandMerge({ graph, parsed }: History, target: number, mainline?: string): number[] {
  if (!parsed[target].merge) return [target];
  const kept = mainline === undefined ? undefined : graph.find(mainline);
  return graph.between(kept ?? graph.parents[target][0], target);
}

export function targetsByHash(history: History, { shas, mainline }: Revert): number[] {
  return shas.flatMap((sha) => {
    const target = history.graph.find(sha);
    return target === undefined ? [] : expandMerge(history, target, mainline);
  });
}

/** For a forge's revert, which names no hash, and for one whose hash a rebase made stale. */
export function targetsByName(
  history: History,
  { pullRequest, header, reapplies, shas, mainline }: Revert,
  index: ReadonlyMap<string, readonly number[]>,
  choose: TargetChooser,
): number[] {
  const { title, number: quotedNumber } = splitTitle(reapplies ? `Revert "${header}"` : header);
  const number = pullRequest ?? quotedNumber;
  // Git's revert of one commit does not mean a merge that has its title.
  const isOneCommit = shas.length > 0 && mainline === undefined && pullRequest === undefined;
  const titled = (index.get(` ${title}`) ?? []).filter((commit) =>
    !(isOneCommit && history.parsed[commit].merge)
  );
  const numberOf = (commit: number): number => Number(pullRequestNumber(history.parsed[commit]));
  // Another pull request with the same title is not the one. But in "revert: feat: x (#11)", the number may be
  // the revert's own, and then the target has a lower one.
  const isPossible = (commit: number): boolean =>
    number === undefined || isNaN(numberOf(commit)) ||
    (pullRequest === undefined && numberOf(commit) < Number(number));
  const target = choose(titled.filter((commit) => numberOf(commit) === Number(number))) ??
    choose(index.get(`#${pullRequest}`) ?? []) ?? choose(titled.filter(isPossible));
  return target === undefined ? [] : expandMerge(history, target);
}
