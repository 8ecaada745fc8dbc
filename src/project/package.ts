// A package: what gets versions and tags of its own, with the rules that it is released by.
import type { Origin } from "../config/document.ts";
import type { Tag } from "../git/tags.ts";
import type { Bump } from "../grammar/commit.ts";
import { isGlob, matchPaths } from "./globs.ts";
import type { ListedFile } from "./listed/config_files.ts";
import type { ReleaseTag, TagScheme } from "./tags.ts";
import { isSameVersion, isStable, type Version } from "./version.ts";

/** The settings that decide a version, by their keys in the config. */
export type VersionSetting =
  | "bumps"
  | "bumps-before-1"
  | "first-version"
  | "pre"
  | "release-as"
  | "version-suffix";

/** A package's settings, from all layers of the config. */
export interface PackagePolicy {
  readonly bumps: Readonly<Record<string, Bump>>;
  readonly bumpsBefore1: Readonly<Record<string, Bump>>;
  readonly sections: Readonly<Record<string, string | false>>;
  /** Folders and globs, from the repository's root. */
  readonly excludePaths: readonly string[];
  readonly firstVersion: Version;
  /** Every release is a pre-release with this name. */
  readonly pre?: string;
  readonly firstPreNumber: number;
  /** Every version ends in this word, and counts as stable all the same. */
  readonly versionSuffix?: string;
  readonly releaseAs?: Version;
  readonly draft: boolean;
  /** Where each setting was made. One that is absent has its default. */
  readonly origins: Readonly<Partial<Record<VersionSetting, Origin>>>;
}

/** A question that the files and tags leave open, and the configs that would each settle it. */
export interface Ambiguity {
  readonly question: string;
  readonly choices: readonly object[];
}

/** A package of a monorepo, or the whole repository. */
export interface Package extends TagScheme {
  /** Undefined for the whole repository. */
  readonly name: string | undefined;
  /** What else it is called: in its manifest, without its scope, and by its folder. */
  readonly aliases: readonly string[];
  /** From the repository's root, as are the paths below; "." for the root itself. */
  readonly path: string;
  /** The file that its releases are written to, which may not exist yet; undefined if it is to have none. */
  readonly changelog: string | undefined;
  /** The version files that the config lists. */
  readonly files: readonly ListedFile[];
  readonly policy: PackagePolicy;
  /** Its version tags under today's scheme and former ones, on any branch, lowest first. */
  readonly tags: readonly ReleaseTag[];
  /** Tags that may be its releases, though their versions are not valid SemVer. */
  readonly unreadableTags: readonly Tag[];
  /** The formats of more tags that each release gets, each with "{version}". */
  readonly extraTags: readonly string[];
  /** The workspace's members that take its version, and have no tags of their own. */
  readonly members: readonly Package[];
  /** The hash of a commit that its first release leaves out, together with its ancestors. */
  readonly startAfter?: string;
  /** Why a release of the whole repository skips it. Only a disabled one cannot be released by name. */
  readonly skipped: "private" | "ignored" | "never-tagged" | "disabled" | undefined;
  /** It gets no version until this is settled. */
  readonly ambiguity: Ambiguity | undefined;
}

/** A release whose commit exists, with or without its tag. */
export interface Release {
  readonly pkg: Package;
  readonly version: Version;
  readonly tag: string;
  readonly sha: string;
  /** The commit's time, in seconds. */
  readonly time: number;
}

/** Whether a version is a stable release of this package, which its `version-suffix` may follow. */
export function isFullRelease({ policy }: Pick<Package, "policy">, version: Version): boolean {
  return isStable(version) || version.prerelease.join(".") === policy.versionSuffix;
}

/** Whether a tag on any branch has this version. */
export function isTagged({ tags }: Package, version: Version): boolean {
  return tags.some((tag) => isSameVersion(tag.version, version));
}

/** The highest stable release among some of the package's tags, which are sorted. */
export function lastFullRelease<T extends { version: Version }>(
  pkg: Package,
  tags: readonly T[],
): T | undefined {
  return tags.findLast(({ version }) => isFullRelease(pkg, version));
}

/** Whether the repository is one package with one version, and not a monorepo. */
export function isOnePackage(packages: readonly Package[]): boolean {
  return packages[0].name === undefined;
}

/** The packages that share their version with this one, or else just this one. */
export function groupWith(groups: readonly (readonly Package[])[], pkg: Package): readonly Package[] {
  return groups.find((group) => group.includes(pkg)) ?? [pkg];
}

export function extraTagNames({ extraTags }: Package, version: string): string[] {
  return extraTags.map((format) => format.replace("{version}", version));
}

/** The packages that a name or a glob means. */
export function packagesNamed(packages: readonly Package[], name: string): Package[] {
  const exact = packages.filter((each) => each.name === name);
  if (exact.length > 0) return exact;
  return packages.filter((each) =>
    each.name !== undefined &&
    (isGlob(name) ? matchPaths(each.aliases, [name]).length > 0 : each.aliases.includes(name))
  );
}
