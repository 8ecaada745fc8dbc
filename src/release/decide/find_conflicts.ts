// The checks on a chosen version. A tag cannot be taken back, so any doubt is a conflict.
import type { ChangeEntry } from "../../history/commit.ts";
import { isFullRelease, isTagged } from "../../project/package.ts";
import { isDateVersion } from "../../project/tags.ts";
import {
  type BumpLevel,
  coreOf,
  higher,
  isOneBumpAbove,
  isSameVersion,
  isStable,
  raise,
  type Version,
} from "../../project/version.ts";
import { type BranchRule, isInRange } from "../branches.ts";
import type { Conflict } from "../conflicts.ts";
import {
  currentRelease,
  currentVersion,
  type PackageState,
  showsRelease,
  unreleasedVersion,
  type VersionGroup,
  type VersionInFile,
} from "../state/package_state.ts";
import { bumpsAfter, firstFreeVersion, highestBump, isHigherBump, stepBetween } from "./bumps.ts";
import { decidingChanges, overruledChanges } from "./changes.ts";
import type { VersionChoice } from "./choose_version.ts";
import { findContraryHabit } from "./habits.ts";
import { hasPreReleaseName } from "./pre_releases.ts";

interface ConflictContext {
  readonly state: PackageState;
  readonly group: VersionGroup;
  readonly choice: VersionChoice;
  readonly branch: BranchRule | undefined;
  /** Another tool's config states the team's rules, so its history need not be asked. */
  readonly hasStatedRules: boolean;
}

/** A check of a version that is to be released. */
type Check = (context: ConflictContext, version: Version) => Conflict | undefined;

/** The version to advise: at least `wanted`, at least what the changes call for, and not taken. */
function adviseVersion({ group, choice }: ConflictContext, wanted: Version): Version {
  const { version, from, bump, pre } = choice;
  const highest = version && !choice.requested ? higher(wanted, coreOf(version)) : wanted;
  const fitsChannel = pre === undefined || hasPreReleaseName(highest, pre);
  if (!isStable(highest) && fitsChannel && !group.some(({ pkg }) => isTagged(pkg, highest))) return highest;
  const lowest = coreOf(highest);
  const level = from || bump === "none" ? stepBetween(from, lowest) : bump;
  return firstFreeVersion(group, lowest, level);
}

/** The version that would follow a release. */
function versionAfter(released: Version, { bump }: VersionChoice): Version {
  return isStable(released) ? raise(released, bump === "none" ? "patch" : bump) : coreOf(released);
}

/** A file may hold the coming version, or one on the way to it. A higher one, or a release without a tag, may not. */
function isAhead({ state, group, choice }: ConflictContext, file: VersionInFile): boolean {
  const { version: coming, requested } = choice;
  const current = currentVersion(group) ?? choice.from;
  if ((current && file.version.compare(current) <= 0) || isSameVersion(coming, file.version)) return false;
  // Notes that were copied from another branch's release.
  if (file.kind === "changelog" && isTagged(state.pkg, file.version)) return false;
  if (showsRelease(file) && (coming === undefined || requested === undefined)) return true;
  if (coming !== undefined) {
    return file.version.compare(file.kind === "snapshot" ? coreOf(coming) : coming) > 0;
  }
  // With no release due, the file may hold the version that is being worked on.
  if (file.kind === "snapshot" || !isStable(file.version) || unreleasedVersion(state)) return false;
  return current === undefined || !isOneBumpAbove(file.version, current);
}

function filesAhead(context: ConflictContext): Conflict | undefined {
  const { state, choice } = context;
  const { version } = choice;
  const files = state.fileVersions.filter((file) => isAhead(context, file));
  if (files.length === 0) return undefined;

  const [highest] = files;
  const isSnapshot = highest.kind === "snapshot";
  const isReleased = files.some((file) => showsRelease(file) && isSameVersion(file.version, highest.version));
  // A pre-release of the file's own version would lower the file.
  const wouldLower = !isSnapshot && version !== undefined && !isStable(version);
  const wanted = isReleased || wouldLower ? versionAfter(highest.version, choice) : highest.version;
  const mayLackTag = !isSnapshot && !isTagged(state.pkg, highest.version);
  const last = currentRelease(state)?.tag;
  return { kind: "files-ahead", files, last, version, mayLackTag, advised: adviseVersion(context, wanted) };
}

const noReleaseOnBranch: Check = (context) => {
  const { state, choice } = context;
  const elsewhere = state.pkg.tags.findLast(({ version }) => isStable(version));
  if (choice.requested || currentRelease(state) || !elsewhere) return undefined;
  const advised = adviseVersion(context, versionAfter(elsewhere.version, choice));
  return { kind: "no-release-on-branch", tag: elsewhere.name, advised };
};

const baseIsDate: Check = ({ state, choice }, version) => {
  const current = currentRelease(state);
  // "v2024.1.0" is SemVer with a large major, and any scheme can take a patch.
  const mayBeDate = current && isDateVersion(current.version) && state.pkg.tagPrefix !== "v";
  if (!mayBeDate || choice.reason !== "commits" || choice.bump === "patch") return undefined;
  return { kind: "base-is-date", tag: current.tag, advised: version };
};

const laterTagsAreNotSemVer: Check = (context, version) => {
  const { state, choice } = context;
  const later = state.laterUnreadableTags.filter((tag) => tag.version.compare(version) >= 0);
  // One odd tag among ordinary ones is no scheme.
  if (choice.requested || later.length < (currentRelease(state) ? 2 : 1)) return undefined;
  const [{ tag, version: read }] = later;
  const advised = adviseVersion(context, versionAfter(read, choice));
  if (state.base && isDateVersion(read) && tag.endsWith(read.raw)) {
    return { kind: "dates-after-versions", last: state.base.tag, tag, advised };
  }
  return { kind: "not-semver", tag, advised };
};

/** The first of the changes that call for the most, if the version is too low for that. */
function findChangeAbove(
  context: ConflictContext,
  changes: readonly ChangeEntry[],
  version: Version,
): { change: ChangeEntry; bump: BumpLevel; advised: Version } | undefined {
  const { state: { pkg }, choice: { from } } = context;
  const bumps = changes.map(bumpsAfter(pkg, from));
  const bump = highestBump(bumps);
  if (from === undefined || bump === "none" || !isHigherBump(bump, stepBetween(from, version))) {
    return undefined;
  }
  return { change: changes[bumps.indexOf(bump)], bump, advised: adviseVersion(context, raise(from, bump)) };
}

/** A stable release must answer for all its changes, though its pre-releases were numbered for less. */
const promotionTooLow: Check = (context, version) => {
  const { state, choice } = context;
  if (choice.reason !== "promotion" || !isStable(version)) return undefined;
  const found = findChangeAbove(context, overruledChanges(state), version);
  return found && { kind: "promotion-too-low", tag: currentRelease(state)!.tag, version, ...found };
};

/** A footer may overrule the changes that its author saw, but no later one. */
const footerTooLow: Check = (context, version) => {
  const { state, choice: { requested } } = context;
  if (typeof requested?.by !== "object") return undefined;
  // Each package of a group has the footer, with its own later changes.
  const { sha } = requested.by;
  const later = state.sinceBase.footers.find((footer) => footer.sha === sha)?.laterChanges ?? [];
  const found = findChangeAbove(context, later, version);
  return found && { kind: "footer-too-low", requested, ...found };
};

const outsideRange: Check = ({ group, choice: { reason, bump, from }, branch }, version) => {
  if (branch === undefined || isInRange(branch, version)) return undefined;
  const [change] = group.flatMap((state) =>
    decidingChanges(state, from).filter((each) => bumpsAfter(state.pkg, from)(each) === bump)
  );
  const isByChange = reason === "commits" && bump !== "patch";
  return { kind: "outside-range", version, branch, change: isByChange ? change : undefined };
};

const versionIsTaken: Check = (context, version) => {
  const { pkg } = context.state;
  const taken = pkg.tags.find((tag) =>
    isSameVersion(tag.version, version) ||
    (isFullRelease(pkg, tag.version) && isSameVersion(coreOf(tag.version), coreOf(version)))
  );
  return taken &&
    { kind: "version-taken", tag: taken.name, advised: adviseVersion(context, coreOf(version)) };
};

/** Channels are independent of each other, but one line of pre-releases should not go backwards. */
const preReleaseSortsLower: Check = ({ state: { pkg, preReleases }, choice: { pre }, branch }, version) => {
  const last = preReleases.findLast(({ isMerged }) => !isMerged)?.version;
  const isChannel = branch?.pre !== undefined || pkg.policy.pre === pre;
  if (pre === undefined || isChannel || last === undefined || version.compare(last) > 0) return undefined;
  const continuesOwnSeries = preReleases.some((each) =>
    each.version !== last && hasPreReleaseName(each.version, pre) &&
    isSameVersion(coreOf(each.version), coreOf(version))
  );
  return continuesOwnSeries ? undefined : { kind: "pre-release-sorts-lower", version, last };
};

const contraryHabit: Check = ({ state, group, choice: { reason, bump, from }, hasStatedRules }, version) => {
  if (reason !== "commits" || from === undefined || bump === "none" || hasStatedRules) return undefined;
  // Pre-releases have named the coming version already.
  if (state.preReleases.length > 0) return undefined;
  const [change] = decidingChanges(state, from);
  if (change === undefined || bumpsAfter(state.pkg, from)(change) !== bump) return undefined;
  const habit = findContraryHabit(state, change, from, bump, group.length > 1);
  return habit && { kind: "contrary-habit", habit, version, bump };
};

const CHECKS: readonly Check[] = [
  noReleaseOnBranch,
  baseIsDate,
  laterTagsAreNotSemVer,
  promotionTooLow,
  footerTooLow,
  outsideRange,
  versionIsTaken,
  preReleaseSortsLower,
  contraryHabit,
];

export function findConflict(context: ConflictContext): Conflict | undefined {
  const { state: { pkg: { ambiguity } }, choice } = context;
  if (ambiguity !== undefined) return { kind: "ambiguous", ambiguity };
  let conflict = choice.conflict ?? filesAhead(context);
  if (choice.version === undefined) return conflict;
  for (const check of CHECKS) conflict ??= check(context, choice.version);
  return conflict;
}
