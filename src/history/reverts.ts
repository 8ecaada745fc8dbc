// What reverts do to a release: one cancels an unreleased target, and is a change of its own otherwise.
import { cached } from "../cached.ts";
import type { BumpPolicy } from "./bump_policy.ts";
import type { History } from "./history.ts";
import type { ChangeEntry, ParsedCommit } from "./commit.ts";
import type { Revert } from "./revert_message.ts";
import { indexCommits, targetsByHash, targetsByName } from "./revert_targets.ts";

/** Reverts of reverts are followed this far. */
const MAX_REVERT_DEPTH = 64;

/** The reverts among some commits, given oldest first. A merge tells which pull request its branch reverts. */
export function revertsAmong({ graph, parsed }: History, commits: readonly number[]): Map<number, Revert> {
  const reverts = new Map<number, Revert>();
  for (const commit of commits) {
    const { merge, revert } = parsed[commit];
    const branchTip = graph.parents[commit][graph.parents[commit].length - 1];
    const merged = merge && reverts.get(branchTip);
    if (merged) {
      // A merge that is titled as the revert which it brings in is no second revert.
      reverts.set(branchTip, {
        ...merged,
        pullRequest: merged.pullRequest ?? revert?.pullRequest ?? merge.reverts,
      });
    } else if (revert) {
      reverts.set(commit, revert);
    }
  }
  return reverts;
}

/** Among some commits, given oldest first, the reverts and their targets that cancel each other. */
export function cancelledByReverts(
  history: History,
  commits: readonly number[],
  reverts = revertsAmong(history, commits),
): Set<number> {
  const { parsed, cherryPicks } = history;
  const cancelled = new Set<number>();
  if (reverts.size === 0) return cancelled;
  const places = new Map(commits.map((commit, place) => [commit, place]));
  const index = indexCommits(history, commits);

  // Newest first, so a revert that is itself reverted undoes nothing.
  for (const [commit, revert] of [...reverts].reverse()) {
    if (cancelled.has(commit)) continue;
    const isCandidate = (other: number): boolean =>
      places.get(other)! < places.get(commit)! && !cancelled.has(other);
    let targets = targetsByHash(history, revert);
    if (targets.length === 0) {
      targets = targetsByName(history, revert, index, (some) => some.findLast(isCandidate));
    }
    const unreleased = targets.filter((target) => places.has(target));
    const isFullyUnreleased = unreleased.length > 0 && unreleased.length === targets.length;
    // A revert that announces a break stays, as does one that also undoes something released.
    if (isFullyUnreleased && !parsed[commit].entries[0].breaking) cancelled.add(commit);
    for (const target of unreleased) {
      // A merge may repeat the header of the one commit that it brings.
      const merges = index.get(` ${parsed[target].header}`)?.filter((other) => parsed[other].merge) ??
        [];
      for (const copy of [target, ...cherryPicks.get(target) ?? [], ...merges].filter(isCandidate)) {
        cancelled.add(copy);
      }
    }
  }
  return cancelled;
}

/** These are computed once for a whole history, and only if a revert needs them. */
const indexes = new WeakMap<object, ReadonlyMap<string, readonly number[]>>();
const revertedIn = new WeakMap<object, Set<number>>();

/**
 * The entries for a revert of something released. Undoing a revert brings the original back. Undoing anything
 * else is a patch if the original was worth a release.
 */
export function revertEntries(
  history: History,
  start: ParsedCommit,
  startRevert: Revert,
  isReleased: (commit: number) => boolean,
  inPackage: (commit: number) => boolean,
  bumpOf: BumpPolicy,
): readonly ChangeEntry[] {
  const { parsed, read } = history;
  const [own] = start.entries;
  // A revert that was reworded as a fix or a feature is that.
  if (own.breaking || (own.type !== "revert" && bumpOf(own) !== "none")) {
    return [{ ...own, bump: bumpOf(own) }];
  }
  const restored: ChangeEntry[] = [];
  const seen = new Set<number>();
  let undoesSomething = false;
  let touchesReleasable = false;

  function record({ entries, merge }: ParsedCommit, undone: boolean): void {
    if (undone) undoesSomething = true;
    else for (const entry of entries) restored.push({ ...entry, sha: own.sha, bump: bumpOf(entry) });
    touchesReleasable ||= merge !== undefined || entries.some((entry) => bumpOf(entry) !== "none");
  }

  function followRevert(revert: Revert, undone: boolean, depth: number): void {
    if (depth > MAX_REVERT_DEPTH) return;
    let targets = targetsByHash(history, revert);
    // The log numbers newer commits first.
    const choose = (some: readonly number[]) =>
      some.find((commit) => !seen.has(commit) && isReleased(commit));
    if (targets.length === 0) {
      const index = cached(indexes, parsed, () => indexCommits(history, parsed.keys()));
      targets = targetsByName(history, revert, index, choose);
    }
    targets = targets.filter((target) => !seen.has(target));
    if (targets.length === 0) {
      // The target is not in the history, so its quoted header has to stand in for it.
      const quoted = read(own.sha, revert.header);
      const flipped = revert.reapplies ? undone : !undone;
      // What a pull request brought is not known from a title that does not parse.
      touchesReleasable ||= quoted.entries.length === 0 && revert.pullRequest !== undefined;
      return quoted.revert ? followRevert(quoted.revert, flipped, depth + 1) : record(quoted, flipped);
    }
    for (const target of targets) seen.add(target);
    const reverts = revertsAmong(history, targets);
    const cancelled = cancelledByReverts(history, targets, reverts);
    for (const target of targets.filter((each) => !cancelled.has(each) && inPackage(each))) {
      const inner = reverts.get(target);
      if (inner) followRevert(inner, !undone, depth + 1);
      // The merge of a revert's branch adds nothing to the revert.
      else if (!parsed[target].merge || reverts.size === 0) record(parsed[target], !undone);
    }
  }

  followRevert(startRevert, false, 0);
  if (!undoesSomething && restored.length > 0) return restored;
  const bump = bumpOf({ ...own, type: "revert" }, touchesReleasable ? "patch" : "none");
  const description = undoesSomething ? startRevert.header : start.header;
  return [...restored, { ...own, type: "revert", description, bump }];
}

/** Whether any commit in the history names this one as reverted. */
export function wasReverted(history: History, commit: number): boolean {
  const { parsed } = history;
  const findAll = () => new Set(parsed.flatMap(({ revert }) => revert ? targetsByHash(history, revert) : []));
  return cached(revertedIn, parsed, findAll).has(commit);
}
