// From changes to the part of a version that they raise, and from that to a version that no tag has.
import type { Bump } from "../../grammar/commit.ts";
import { bumpPolicyBefore1 } from "../../history/bump_policy.ts";
import type { ChangeEntry } from "../../history/commit.ts";
import { isFullRelease, type Package } from "../../project/package.ts";
import { type BumpLevel, coreOf, higher, raise, type Version } from "../../project/version.ts";
import type { VersionGroup } from "../state/package_state.ts";

export const LEVELS: readonly BumpLevel[] = ["major", "minor", "patch"];

export function highestBump(bumps: readonly Bump[]): Bump {
  return LEVELS.find((level) => bumps.includes(level)) ?? "none";
}

export function isHigherBump(bump: Bump, than: Bump): boolean {
  return bump !== than && highestBump([bump, than]) === bump;
}

/** The highest part in which two versions differ. */
export function stepBetween(from: Version | undefined, to: Version): BumpLevel {
  return (["major", "minor"] as const).find((part) => to[part] !== (from?.[part] ?? 0)) ?? "patch";
}

/** What each change raises after a version. */
export function bumpsAfter({ policy }: Package, from: Version | undefined): (change: ChangeEntry) => Bump {
  if (from !== undefined && from.major > 0) return ({ bump }) => bump;
  const bumpOf = bumpPolicyBefore1(policy.bumps, policy.bumpsBefore1);
  return (change) => bumpOf(change, change.bump);
}

/** Whether two versions agree in the parts above a level. */
function agreeAbove(a: Version, b: Version, level: BumpLevel): boolean {
  return level === "major" || (a.major === b.major && (level === "minor" || a.minor === b.minor));
}

/** The wanted version if no branch has tagged it. Otherwise the next at this level: 1.0.3 after 1.0.1 and 1.0.2. */
export function firstFreeVersion(group: VersionGroup, wanted: Version, level: BumpLevel): Version {
  const taken = group.flatMap(({ pkg }) =>
    pkg.tags.filter(({ version }) => isFullRelease(pkg, version)).map(({ version }) => coreOf(version))
  );
  const inTheWay = taken.filter((each) => agreeAbove(each, wanted, level) && each.compare(wanted) >= 0);
  if (!inTheWay.some((each) => each[level] === wanted[level])) return wanted;
  return raise(inTheWay.reduce(higher), level);
}
