// Reads the history for `changelog --from` and `--to`.
import type { Package, Release } from "../project/package.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { type History, readHistory, versionTags } from "./history.ts";
import { findLastTags, lastReleaseCommits } from "./last_tags.ts";
import { requireFullHistory, requireRevision } from "./shallow.ts";

export interface ChangelogRange {
  /** A revision that is left out, with its ancestors. */
  readonly from?: string;
  /** HEAD if absent. */
  readonly to?: string;
}

/** Whether the range has a release from another branch, such as 1.x, whose previous release may be of any age. */
function hasReleaseFromOtherBranch(
  history: History,
  packages: readonly Package[],
  bases: readonly string[],
): boolean {
  const { graph, tip, from } = history;
  const leftOut = graph.reach(from);
  const order = graph.between(undefined, tip);
  return packages.some((pkg, at) => {
    const followsBase = graph.descendants(graph.find(bases[at])!, order);
    const ends = [tip, ...versionTags(history, pkg).map(({ commit }) => commit)];
    return ends.some((commit) => !leftOut[commit] && !followsBase[commit]);
  });
}

/** The history of a range, for some packages. Throws if a revision is unknown, or a shallow clone cuts the range. */
export async function readRangeHistory(
  settings: ReleaseSettings,
  range: ChangelogRange,
  packages: readonly Package[],
  untagged: readonly Release[],
): Promise<History> {
  const { repository } = settings;
  const to = await requireRevision(repository, range.to ?? "HEAD");
  const from = range.from === undefined ? undefined : await requireRevision(repository, range.from);
  const bases = from === undefined
    ? undefined
    : lastReleaseCommits(await findLastTags(repository, packages, from));
  // The oldest release in the range links to the one before it, so the log is read back to that.
  const after = bases && from ? [...bases, from] : undefined;
  let history = await readHistory(settings, { to, from, untagged, after });
  if (bases && hasReleaseFromOtherBranch(history, packages, bases)) {
    history = await readHistory(settings, { to, from, untagged });
  }
  await requireFullHistory(history, history.from);
  return history;
}
