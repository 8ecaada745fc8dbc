// Refuses a shallow clone that lacks the commits that a version or a changelog depends on.
import type { Repository } from "../git/git.ts";
import { findMissingHistory, type MissingHistory, shallowBoundary } from "../git/missing_history.ts";
import { findCommit, resolveCommit } from "../git/repository.ts";
import { deepenShallowClone } from "../git/shallow.ts";
import type { History } from "./history.ts";

/** Nothing is fetched: a deepened clone may still lack its tags, and would then give a wrong version unnoticed. */
function refuseMissingHistory(
  repository: Repository,
  look: () => Promise<MissingHistory | undefined>,
): Promise<void> {
  return deepenShallowClone(repository, { heal: "never", step: 0, tries: 0 }, look, () => {});
}

/** The hash of a revision. If it is unknown in a shallow clone, the error says to fetch the history. */
export async function requireRevision(repository: Repository, revision: string): Promise<string> {
  const sha = await findCommit(repository, revision);
  if (sha !== undefined) return sha;
  await refuseMissingHistory(repository, () => Promise.resolve({ missing: `"${revision}" is not in it` }));
  return await resolveCommit(repository, revision);
}

/**
 * In a shallow clone, a released commit can look new:
 *
 *     R ─ A ┄ B ─ v1.0.0 ─ M      The clone is cut between A and B. It reaches R through S alone, so nothing
 *      └──────── S ───────┘       shows that v1.0.0 contains R.
 *
 * A commit is certainly new only if it descends from every cut (B) among the base's ancestors.
 */
async function findHiddenAncestry(
  { repository, graph, tip }: History,
  base: number,
): Promise<MissingHistory | undefined> {
  const released = graph.reach(base);
  const ancestorsOfOldest = graph.between(base, tip)
    .filter((commit) => graph.parents[commit].every((parent) => released[parent]))
    .map((commit) => graph.reach(commit));
  for (const sha of await shallowBoundary(repository)) {
    const cut = graph.find(sha);
    // A cut among the new commits was checked with the range.
    if (cut === undefined || !released[cut]) continue;
    if (ancestorsOfOldest.every((ancestors) => ancestors[cut])) continue;
    // Git also lists a true root as a cut, if the clone's depth ends exactly there.
    const missingHistory = await findMissingHistory(repository, [sha, "--"], false);
    if (missingHistory) return missingHistory;
  }
  return undefined;
}

/** Throws if a shallow clone does not show for certain which commits follow the base. */
export function requireFullHistory(history: History, base: number | undefined): Promise<void> {
  const { repository, graph: { shas }, tip, changedPackages } = history;
  const range = [shas[tip], ...base === undefined ? [] : [`^${shas[base]}`], "--"];
  const look = async (): Promise<MissingHistory | undefined> =>
    await findMissingHistory(repository, range, changedPackages.size > 0) ??
      (base === undefined ? undefined : await findHiddenAncestry(history, base));
  return refuseMissingHistory(repository, look);
}
