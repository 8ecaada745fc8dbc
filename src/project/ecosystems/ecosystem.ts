// What an ecosystem provides, and the types that all of them share. Each has a folder here, and a line in all.ts.
import type { ProjectFiles } from "../files.ts";
import { type Located, placesOf, type TextPlace } from "../formats/located.ts";
import type { Version } from "../version.ts";
import type { RangeSyntax } from "./ranges.ts";

/** Where a version is written. */
export interface VersionPlace extends TextPlace {
  /** The version, where the text is only a part of it or has more than it. */
  readonly value?: string;
  /** The text to write for a SemVer version, if that differs. Throws a Failure if there is none. */
  readonly spell?: (version: string) => string;
  /**
   * A place without a role holds the package's current version, and is always written. One with a role does not
   * count as the current version:
   * - "component": a part or a copy of the version. Always written.
   * - "ifMatching": may be the version of something else. Written only if it equals the last release's.
   * - "fallback": like "ifMatching", but also written if the package has no place without a role.
   */
  readonly role?: "component" | "ifMatching" | "fallback";
  /** The manifest says that it is not published. */
  readonly private?: boolean;
}

export function onlyIfMatching(place: VersionPlace): VersionPlace {
  return { ...place, role: "ifMatching" };
}

/** A package, as its manifest describes it. */
export interface Member {
  /** As it is published: "@shop/core". */
  readonly name: string;
  /** Its folder, from the repository's root; "." for the root itself. */
  readonly path: string;
  readonly ecosystem: string;
  readonly manifest: string;
  /** It is not published. */
  readonly private: boolean;
  /** The file that holds one version for several members, if this is one of them. */
  readonly sharedVersion?: string;
}

export type DependencyKind = "runtime" | "peer" | "dev";

/** The package in the folder `from` depends on the sibling in the folder `to`. */
export interface DeclaredDependency {
  readonly from: string;
  readonly to: string;
  /** The sibling's name. */
  readonly name: string;
  readonly kind: DependencyKind;
  /** Where the sibling's own version is written. */
  readonly target?: TextPlace;
  /** Where the version range is written, if there is one. */
  readonly range?: TextPlace;
  readonly syntax: RangeSyntax;
  /** The range is never raised while it allows the new version. */
  readonly onlyIfNeeded?: boolean;
  /** The range is shared with a peer dependency, so it is only ever widened. */
  readonly neverNarrow?: boolean;
  /** The range that the package manager writes in its place when it publishes: "^1.2.0" for "workspace:^". */
  readonly publishedAs?: string;
}

/** New text for a place, because of the release of the package in the folder `cause`. */
export interface Replacement {
  readonly place: TextPlace;
  readonly text: string;
  readonly cause: string;
}

/** Gives a lock file's copies of a version or a range the same new text. */
export function replaceCopies(
  { text, cause }: Omit<Replacement, "place">,
  ...copies: Located[]
): Replacement[] {
  return placesOf(...copies).map((place) => ({ place, text, cause }));
}

/** The replacement of a version or a range in a manifest. */
export interface ManifestChange extends Replacement {
  /** The released version that it is for, in SemVer. */
  readonly version: string;
}

/** The folders of some packages and of the other members of their workspaces. */
export interface PackageFolders {
  readonly files: ProjectFiles;
  readonly folders: readonly string[];
}

/** What a release changes in the manifests, for the lock files to copy. */
export interface ManifestChanges extends PackageFolders {
  /** What the ecosystem's `dependencies` and `otherRanges` found in them. */
  readonly dependencies: readonly DeclaredDependency[];
  /** What the release writes at a place in a manifest. */
  changeAt(place: TextPlace | undefined): ManifestChange | undefined;
}

/** The version that the package in the folder `path` is about to get. Both versions are SemVer. */
export interface PackageRelease {
  readonly path: string;
  readonly version: string;
  readonly previous: string | undefined;
}

/** How to find and write an ecosystem's own spelling of versions in tags and in any text, such as a README. */
export interface TextSpelling {
  /** The source of a pattern for what may follow the three numbers. */
  readonly suffix: string;
  /** Undefined if it cannot spell this SemVer version. */
  spell(version: string): string | undefined;
  /** Undefined unless the text is a pre-release in this spelling, and not in SemVer's. */
  parsePreRelease(text: string): Version | undefined;
  /** The place with its `spell`, if its file or its text shows that it has this spelling. */
  recognize(place: TextPlace): VersionPlace | undefined;
}

export interface Ecosystem {
  readonly name: string;
  /** Matches the names of its manifests, in lower case. */
  readonly manifests: RegExp;
  /** Matches the names of its lock files, in lower case. */
  readonly lockfiles?: RegExp;
  /** More files that `versions` can read when the config lists them. */
  readonly listable?: RegExp;
  /** Matches the manifests that are programs, in which `versions` may miss the version. */
  readonly scripts?: RegExp;
  readonly textSpelling?: TextSpelling;
  /** How its manifests write version ranges; SemVer's by default. */
  readonly ranges?: RangeSyntax;
  /** Reads its own spelling of a version. The other direction is each place's `spell`. */
  parseVersion?(text: string): Version | undefined;
  /** Where a manifest's version is written, which may be in another file. */
  versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]>;
  /** The same for the whole repository, in an ecosystem that keeps its manifests below the root. */
  versionsBelow?(files: ProjectFiles, rootHasVersion: boolean): Promise<VersionPlace[]>;
  /** The package whose manifest is in a folder. */
  member?(files: ProjectFiles, folder: string): Promise<Member | undefined>;
  /** The name of the package in a folder, in an ecosystem that has no `member`. */
  packageName?(files: ProjectFiles, folder: string): Promise<string | undefined>;
  /** The members of the workspace whose root is a folder, with the root if that is a published package. */
  workspaceMembers?(files: ProjectFiles, root: string): Promise<Member[]>;
  /** The dependencies of the packages in these folders on each other. */
  dependencies?(packages: PackageFolders): Promise<DeclaredDependency[]>;
  /** Other ranges that name these packages and must keep working, such as an example's. They release nothing. */
  otherRanges?(packages: PackageFolders): Promise<DeclaredDependency[]>;
  /** Copies the changed versions and ranges into the lock files. */
  updateLockfiles?(changes: ManifestChanges): Promise<Replacement[]>;
  /** Members say whether they share a version, so one that does not say so has its own, even if it is equal. */
  readonly declaresSharedVersion?: boolean;
  /** What its own release tools put between a package's name and the version in a tag; "/v" if absent. */
  readonly tagSeparator?: string;
  /** The only tag prefix under which its tools find the package in a folder. */
  tagPrefix?(files: ProjectFiles, folder: string): string | undefined;
  /** Throws a Failure if the package cannot have this version. */
  checkVersion?(files: ProjectFiles, release: PackageRelease, warn: (message: string) => void): Promise<void>;
}
