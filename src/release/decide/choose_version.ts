// The next version of a package, or of a group of packages that share one.
import type { Bump } from "../../grammar/commit.ts";
import {
  coreOf,
  higher,
  highestOf,
  highestVersion,
  includesVersion,
  isSameVersion,
  isStable,
  parseVersion,
  raise,
  type Version,
} from "../../project/version.ts";
import type { Conflict } from "../conflicts.ts";
import { parseRequestedVersion, type RequestedVersion, type VersionRequest } from "../request.ts";
import {
  currentRelease,
  currentVersion,
  lastPreRelease,
  unreleasedVersion,
  type VersionGroup,
} from "../state/package_state.ts";
import { bumpsAfter, firstFreeVersion, highestBump, stepBetween } from "./bumps.ts";
import { changesSinceLast, decidingChanges, isDue } from "./changes.ts";
import { hasPreReleaseName, nameAsTagged, nextPreRelease, preReleaseName } from "./pre_releases.ts";

export type ReleaseReason =
  | "commits"
  | "requested"
  | "first-release"
  | "promotion"
  | "requirement"
  | "fixed"
  | "nothing-due";

interface GroupRequest extends VersionRequest {
  /** A sibling that one of the packages depends on is released, which is worth a patch. */
  readonly hasNewDependency: boolean;
  /** If the group is at a pre-release, it is to stay at one. */
  readonly staysPreRelease: boolean;
}

export interface VersionChoice {
  /** Undefined if no release is due. */
  readonly version: Version | undefined;
  readonly bump: Bump;
  readonly reason: ReleaseReason;
  /** The version that is raised: the base or, for a package that was just added, its recorded one. */
  readonly from: Version | undefined;
  /** The name of the pre-release, if it is one. */
  readonly pre: string | undefined;
  readonly requested?: RequestedVersion;
  readonly conflict?: Conflict;
}

const ZERO = parseVersion("0.0.0")!;

/** A package that was added to a monorepo's version record has no tag, and is raised from the version there. */
function recordedStart([state, ...others]: VersionGroup): Version | undefined {
  const { pkg, fileVersions, hasTaggedSiblings } = state;
  const hasRelease = pkg.tags.length > 0 || currentRelease(state) !== undefined ||
    fileVersions.some(({ kind }) => kind === "changelog");
  if (others.length > 0 || hasRelease || !(hasTaggedSiblings || pkg.startAfter)) return undefined;
  return fileVersions.find(({ kind, version }) => kind === "record" && isStable(version))?.version;
}

/** A flag wins over the newest footer, and that over the config. Either is spent once its version is tagged. */
function findRequest(group: VersionGroup, { as, bump, pre }: VersionRequest): RequestedVersion | undefined {
  if (bump !== undefined) return undefined;
  if (as !== undefined) return { text: as, by: "--as" };
  const released = group.flatMap(({ pkg, base }) =>
    [...pkg.tags, base].flatMap((each) => each?.version ?? [])
  );
  const isSpent = (named: Version | undefined): boolean =>
    named !== undefined && includesVersion(released, named);
  const footer = group.map((state) => changesSinceLast(state, pre).footers[0]).find(Boolean);
  if (footer && !isSpent(parseRequestedVersion(footer.value))) return { text: footer.value, by: footer };

  const configured = group.map(({ pkg }) => pkg.policy.releaseAs).find(Boolean);
  if (configured === undefined || isSpent(configured)) return undefined;
  const current = currentVersion(group) ?? ZERO;
  // Once pre-releases lead up to it, only a change makes another of them.
  const isUnderWay = pre !== undefined && isSameVersion(coreOf(current), configured);
  return isUnderWay || configured.compare(current) <= 0
    ? undefined
    : { text: configured.raw, by: "release-as" };
}

function chooseRequested(
  group: VersionGroup,
  requested: RequestedVersion,
  from: Version | undefined,
  pre: string | undefined,
): VersionChoice {
  const refused = (conflict: Conflict): VersionChoice => (
    { version: undefined, bump: "none", reason: "nothing-due", from, pre, requested, conflict }
  );
  const named = parseRequestedVersion(requested.text);
  if (named === undefined) return refused({ kind: "request-invalid", requested });
  const current = currentVersion(group);
  if (current !== undefined && named.compare(current) <= 0) {
    return refused({ kind: "request-too-low", requested, named, current });
  }
  if (pre !== undefined && !isStable(named) && !hasPreReleaseName(named, pre)) {
    return refused({ kind: "request-outside-channel", requested, named, pre });
  }
  const version = pre !== undefined && isStable(named) ? nextPreRelease(group, coreOf(named), pre) : named;
  return { version, bump: stepBetween(from, version), reason: "requested", from, pre, requested };
}

/** The version of a group that has had no stable release. Only `--bump` raises it; the commits do not. */
function firstVersion(group: VersionGroup, forced: Bump): Version {
  const { firstVersion: configured, origins } = group[0].pkg.policy;
  const forcedVersion = forced === "none" ? ZERO : raise(ZERO, forced);
  const preRelease = lastPreRelease(group)?.version;
  if (preRelease !== undefined) {
    // Pre-releases have already named it, unless our own config names a higher one.
    const isOwnSetting = origins["first-version"] && !origins["first-version"].document.tool;
    return highestVersion([coreOf(preRelease), forcedVersion, isOwnSetting ? configured : ZERO])!;
  }
  const lowest = higher(configured, forcedVersion);
  const inFiles = highestVersion(group.flatMap((state) => unreleasedVersion(state) ?? []));
  if (inFiles === undefined || coreOf(inFiles).compare(lowest) < 0) return lowest;
  return forced !== "none" && inFiles.compare(lowest) > 0 ? raise(inFiles, forced) : inFiles;
}

/** The version that a bump leads to. It is never below a pre-release, and no other branch has it. */
function raisedVersion(group: VersionGroup, from: Version, bump: Bump): Version {
  const raised = bump === "none" ? coreOf(from) : raise(from, bump);
  const wanted = higher(raised, coreOf(lastPreRelease(group)?.version ?? from));
  return firstFreeVersion(group, wanted, stepBetween(from, wanted));
}

function findReason(
  group: VersionGroup,
  request: GroupRequest,
  from: Version | undefined,
  pre: string | undefined,
): ReleaseReason {
  if (request.bump) return "requested";
  const preReleases = group.flatMap((state) => state.preReleases);
  const continuesSeries = pre !== undefined &&
    preReleases.some(({ version }) => hasPreReleaseName(version, pre));
  if (preReleases.length > 0 && !continuesSeries) return "promotion";
  if (group.some((state) => isDue(state, pre))) return from ? "commits" : "first-release";
  return request.hasNewDependency ? "requirement" : "nothing-due";
}

/** Adds the pre-release's name and number, or the config's `version-suffix`. */
function withSuffix(group: VersionGroup, version: Version, pre: string | undefined): Version {
  if (pre !== undefined && !hasPreReleaseName(version, pre)) {
    return nextPreRelease(group, coreOf(version), pre);
  }
  const { versionSuffix } = group[0].pkg.policy;
  return versionSuffix && isStable(version) ? parseVersion(`${version.raw}-${versionSuffix}`)! : version;
}

export function chooseVersion(group: VersionGroup, request: GroupRequest): VersionChoice {
  const [{ pkg }] = group;
  const from = highestOf(group.map(({ base }) => base))?.version ?? recordedStart(group);
  const channel = request.pre && nameAsTagged(pkg, request.pre);
  const requested = findRequest(group, { ...request, pre: channel });
  if (requested !== undefined) return chooseRequested(group, requested, from, channel);

  const kept = request.staysPreRelease ? lastPreRelease(group) : undefined;
  const pre = channel ?? pkg.policy.pre ?? (kept && preReleaseName(kept.version));
  const reason = findReason(group, request, from, pre);
  if (reason === "nothing-due") return { version: undefined, bump: "none", reason, from, pre };

  const called = group.flatMap((state) => decidingChanges(state, from).map(bumpsAfter(state.pkg, from)));
  const bump = request.bump ?? highestBump([...called, request.hasNewDependency ? "patch" : "none"]);
  const version = from ? raisedVersion(group, from, bump) : firstVersion(group, request.bump ?? "none");
  return { version: withSuffix(group, version, pre), bump, reason, from, pre };
}
