import type { History } from "./history.ts";
import type { ChangeEntry, CommitReading, Revert } from "./reading.ts";

const DEEPEST = 64;

/** The commits that a revert names by hash. Reverting a merge undoes all that it brought in. */
function named({ graph }: History, { shas, mainline }: Revert): number[] {
  return shas.flatMap((sha) => {
    const target = graph.find(sha);
    if (target === undefined) return [];
    const parents = graph.parents[target];
    if (parents.length < 2) return target;
    return graph.between((mainline === undefined ? undefined : graph.find(mainline)) ?? parents[0], target);
  });
}

/** The commits, given oldest first, that a later one of them undoes, and those later ones. */
export function cancelled(history: History, commits: readonly number[]): Set<number> {
  const { graph, readings, cherryPicks } = history;
  const gone = new Set<number>();
  if (!commits.some((commit) => readings[commit].revert)) return gone;
  const places = new Map(commits.map((commit, place) => [commit, place]));
  const byHeader = new Map<string, number[]>();
  for (const commit of commits) {
    const { header } = readings[commit];
    byHeader.get(header)?.push(commit) ?? byHeader.set(header, [commit]);
  }

  // Newest first, so a revert that is itself reverted undoes nothing.
  for (let place = commits.length - 1; place >= 0; place--) {
    const commit = commits[place];
    const { revert, entries } = readings[commit];
    if (revert === undefined || gone.has(commit)) continue;
    const standing = (other: number): boolean => places.get(other)! < place && !gone.has(other);
    let targets = named(history, revert);
    if (targets.length === 0) {
      // A forge's revert names no hash, and a rebase makes one stale.
      const header = revert.reapplies ? `Revert "${revert.header}"` : revert.header;
      const match = byHeader.get(header)?.findLast(standing);
      targets = match === undefined ? [] : [match];
    }
    const unreleased = targets.filter((target) => places.has(target));
    if (unreleased.length > 0 && unreleased.length === targets.length && !entries[0].breaking) {
      gone.add(commit);
    }
    for (const target of unreleased) {
      const merges = byHeader.get(readings[target].header)!.filter((other) =>
        graph.parents[other].length > 1
      );
      for (const copy of [target, ...cherryPicks.get(target) ?? [], ...merges].filter(standing)) {
        gone.add(copy);
      }
    }
  }
  return gone;
}

/**
 * What a revert of something released amounts to. Undoing a revert brings the original back. Undoing anything
 * else is a patch if the original was worth a release.
 */
export function revertEntries(
  { graph, readings, read, settings }: History,
  start: CommitReading,
): readonly ChangeEntry[] {
  const [own] = start.entries;
  let original = start;
  let merge = false;
  let undone = false;
  for (let depth = 0; original.revert !== undefined && depth < DEEPEST; depth++) {
    const { shas, header, reapplies } = original.revert;
    const target = shas.length > 0 ? graph.find(shas[0]) : undefined;
    if (target !== undefined || !reapplies) undone = !undone;
    merge = target !== undefined && graph.parents[target].length > 1;
    original = (target === undefined ? undefined : readings[target]) ?? read(own.sha, header);
  }
  if (own.breaking) return [own];
  if (!undone && original.entries.length > 0) {
    return original.entries.map((entry) => ({ ...entry, sha: own.sha }));
  }
  const mattered = merge || original.entries.some(({ bump }) => bump !== "none");
  return [{
    ...own,
    description: undone ? own.description : start.header,
    bump: settings.release.bumps.revert ?? (mattered ? "patch" : "none"),
  }];
}

const revertedIn = new WeakMap<History, Set<number>>();

/** Whether any commit in the history names this one as reverted. */
export function wasReverted(history: History, commit: number): boolean {
  if (!revertedIn.has(history)) {
    revertedIn.set(
      history,
      new Set(history.readings.flatMap(({ revert }) => revert ? named(history, revert) : [])),
    );
  }
  return revertedIn.get(history)!.has(commit);
}
