// Which of a package's changes count for its next version.
import type { ChangeEntry } from "../../history/commit.ts";
import type { Version } from "../../project/version.ts";
import type { ChangesSince, PackageState } from "../state/package_state.ts";
import { bumpsAfter, highestBump, isHigherBump, stepBetween } from "./bumps.ts";
import { hasPreReleaseName } from "./pre_releases.ts";

/** What followed the last release or, for the channel `pre`, that channel's last one. */
export function changesSinceLast({ preReleases, sinceBase }: PackageState, pre?: string): ChangesSince {
  const own = preReleases.findLast(({ version }) => pre === undefined || hasPreReleaseName(version, pre));
  return (own ?? preReleases.at(-1))?.since ?? sinceBase;
}

/** Whether a change that no release lists yet calls for a release. */
export function isDue(state: PackageState, pre?: string): boolean {
  const { changes, copies } = changesSinceLast(state, pre);
  const bumpOf = bumpsAfter(state.pkg, state.base?.version);
  return changes.some((change) => bumpOf(change) !== "none" && !copies.includes(change));
}

/** The changes in a pre-release that call for more than its number says. Whoever numbered it overruled them. */
export function overruledChanges({ pkg, base, sinceBase, preReleases }: PackageState): ChangeEntry[] {
  const last = preReleases.at(-1);
  if (base === undefined || last === undefined) return [];
  const bumpOf = bumpsAfter(pkg, base.version);
  const allowed = highestBump([stepBetween(base.version, last.version), ...last.since.changes.map(bumpOf)]);
  return sinceBase.changes.filter((change) => isHigherBump(bumpOf(change), allowed));
}

/** The changes since the base that call for the highest bump. */
export function decidingChanges(state: PackageState, from: Version | undefined): ChangeEntry[] {
  const bumpOf = bumpsAfter(state.pkg, from);
  const overruled = new Set(overruledChanges(state));
  const counted = state.sinceBase.changes.filter((change) => !overruled.has(change));
  const level = highestBump(counted.map(bumpOf));
  if (level === "none") return [];
  const deciding = counted.filter((change) => bumpOf(change) === level);
  // On 0.x a break and a feature may raise the same part, and the break is the better explanation.
  const strongest = highestBump(deciding.map(({ bump }) => bump));
  return deciding.filter(({ bump }) => bump === strongest);
}
