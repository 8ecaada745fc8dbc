// The releases that some decisions come to: their tags, their members and their order.
import { changesIn } from "../../history/changes.ts";
import { versionTags } from "../../history/history.ts";
import { publishOrder } from "../../project/version_files/dependencies.ts";
import { extraTagNames, type Package, type Release } from "../../project/package.ts";
import { tagName } from "../../project/tags.ts";
import type { Decision } from "../decide/decide.ts";
import { foldersOf } from "../state/dependencies.ts";
import { currentRelease } from "../state/package_state.ts";
import type { ReleaseState } from "../state/state.ts";

export interface PlannedRelease extends Pick<Release, "pkg" | "version" | "tag"> {
  readonly decision: Decision;
  readonly extraTags: readonly string[];
  /** Those of the package's members that get the version. */
  readonly members: readonly Package[];
}

/**
 * All members or, without `release.bump-unchanged-members`, those with commits and their dependents. A major
 * release is always for all, and so is one that leaves a pre-release.
 */
function releasedMembers(
  state: ReleaseState,
  { state: own, bump, reason }: Decision,
): readonly Package[] {
  const { history, settings, workspaceDependencies } = state;
  const { pkg } = own;
  const last = versionTags(history, pkg).find(({ name }) => name === currentRelease(own)?.tag);
  if (settings.release["bump-unchanged-members"] || !last || bump === "major" || reason === "promotion") {
    return pkg.members;
  }
  const commits = history.graph.between(last.commit, history.tip);
  const changed = pkg.members.filter((member) =>
    changesIn(history, member, commits, () => false).commits.length > 0
  );
  const folders = new Set(changed.map(({ path }) => path));
  for (const folder of folders) {
    for (const { from, to } of workspaceDependencies) if (to === folder) folders.add(from);
  }
  return pkg.members.filter(({ path }) => folders.has(path));
}

/** In the order in which they can be published. */
export function plannedReleases(state: ReleaseState, decisions: readonly Decision[]): PlannedRelease[] {
  const releases = decisions.flatMap((decision) => {
    const { version, state: { pkg } } = decision;
    if (version === undefined) return [];
    const [tag, extraTags] = [tagName(pkg, version.raw), extraTagNames(pkg, version.raw)];
    return { decision, pkg, version, tag, extraTags, members: releasedMembers(state, decision) };
  });
  return publishOrder(releases, ({ pkg }) => foldersOf(pkg), state.workspaceDependencies);
}
