// What is known of a package before its version is decided. It is plain data, so `decide` needs no git.
import type { ChangeEntry } from "../../history/commit.ts";
import type { FileVersion } from "../../project/version_files/file_versions.ts";
import type { Package } from "../../project/package.ts";
import { highestOf, type Version } from "../../project/version.ts";

export interface NamedVersion {
  readonly tag: string;
  readonly version: Version;
}

export interface ReleaseAsFooter {
  readonly sha: string;
  /** As it is written, and so perhaps no version. */
  readonly value: string;
  /** The changes that its author could not have seen. */
  readonly laterChanges: readonly ChangeEntry[];
}

/** What happened to a package after one of its releases. */
export interface ChangesSince {
  readonly changes: readonly ChangeEntry[];
  /** Those of the changes that were copied here from another branch, along with the release that lists them. */
  readonly copies: readonly ChangeEntry[];
  /** Whether any commit changed its files. */
  readonly hasCommits: boolean;
  /** Newest first, and without those that were reverted. */
  readonly footers: readonly ReleaseAsFooter[];
}

export interface PreReleaseState extends NamedVersion {
  readonly since: ChangesSince;
  /** It was made on another branch, which was merged into this one. */
  readonly isMerged: boolean;
  /** Another package has had a stable release since. */
  readonly isOvertaken: boolean;
}

/** An earlier release, with what it held. */
export interface PastRelease extends NamedVersion {
  readonly previous: Version;
  readonly changes: readonly ChangeEntry[];
  readonly hasUnparsedCommits: boolean;
}

export type VersionInFile = FileVersion & { readonly version: Version };

export interface PackageState {
  readonly pkg: Package;
  /** The highest stable release that this branch builds on. */
  readonly base: NamedVersion | undefined;
  readonly sinceBase: ChangesSince;
  /** Above the base: the highest of each name, such as "beta" and "rc", lowest first. */
  readonly preReleases: readonly PreReleaseState[];
  /** What its version files and its changelog say, highest first. */
  readonly fileVersions: readonly VersionInFile[];
  /** Tags on this branch after its last release whose versions are not valid SemVer, highest first. */
  readonly laterUnreadableTags: readonly NamedVersion[];
  /** Newest first. Empty unless one of them raised another part of the version than the next release would. */
  readonly pastReleases: readonly PastRelease[];
  /** Whether another package of the repository has a tag. */
  readonly hasTaggedSiblings: boolean;
}

/** The highest release that the branch builds on, stable or not. */
export function currentRelease({ base, preReleases }: PackageState): NamedVersion | undefined {
  return preReleases.at(-1) ?? base;
}

/** The packages that share one version. A package that shares its version with none is a group of one. */
export type VersionGroup = readonly PackageState[];

export function currentVersion(group: VersionGroup): Version | undefined {
  return highestOf(group.map(currentRelease))?.version;
}

export function lastPreRelease(group: VersionGroup): PreReleaseState | undefined {
  return highestOf(group.flatMap(({ preReleases }) => preReleases));
}

/** A version record or a changelog has only versions that were released; a manifest may have a coming one. */
export function showsRelease({ kind }: Pick<FileVersion, "kind">): boolean {
  return kind === "record" || kind === "changelog";
}

/** The version in the files of a package that neither a tag nor a record shows any release of. */
export function unreleasedVersion(state: PackageState): Version | undefined {
  const wasReleased = currentRelease(state) !== undefined || state.fileVersions.some(showsRelease);
  return wasReleased ? undefined : state.fileVersions[0]?.version;
}
