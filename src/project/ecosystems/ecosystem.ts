// The one shape that every ecosystem has.
import type { ProjectFiles } from "../files.ts";
import type { TextPlace } from "../formats/located.ts";

/** Where a version is written. */
export interface VersionPlace extends TextPlace {
  /** Python's tools read it, so it follows PEP 440. */
  readonly python?: boolean;
  /** It may be about something else, so it is no evidence, and changes only if it holds the last version. */
  readonly incidental?: boolean;
}

/** What one package asks of a sibling. */
export interface Requirement {
  /** The sibling's folder. */
  readonly on: string;
  readonly name: string;
  readonly range: string;
  /** It is needed only to develop the package. */
  readonly development: boolean;
  /** The range once the sibling has this version; undefined if it stays as it is. */
  follow(version: string): string | undefined;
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

export interface Workspace {
  readonly ecosystem: string;
  readonly path: string;
  /** The file that lists the members. */
  readonly manifest: string;
  /** The root is among them only if it is a published package itself. */
  readonly members: readonly Member[];
}

/** New text for a place, because of the release of the package in the folder `cause`. */
export interface Replacement {
  readonly place: TextPlace;
  readonly text: string;
  readonly cause: string;
}

/** What a release writes at the places that hold a version. */
export interface NewVersions {
  /** The files with such a place. */
  readonly files: ReadonlySet<string>;
  at(place: TextPlace | undefined): Replacement | undefined;
}

export interface Ecosystem {
  readonly name: string;
  /** Whether a file's name, in lower case, is that of one of its manifests. */
  readonly manifests: RegExp;
  /** Where a manifest's version stands, which may be in another file. */
  versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]>;
  /** The package whose manifest is in a folder. */
  member?(files: ProjectFiles, folder: string): Promise<Member | undefined>;
  /** The workspace whose root is a folder. */
  workspace?(files: ProjectFiles, folder: string): Promise<Workspace | undefined>;
  /** What the packages in these folders ask of each other, by folder. */
  requirements?(files: ProjectFiles, folders: readonly string[]): Promise<Map<string, Requirement[]>>;
  /** The changes to requirements and lock files that new versions among these folders bring. */
  follow?(files: ProjectFiles, folders: readonly string[], versions: NewVersions): Promise<Replacement[]>;
  /** Throws a Failure if the package in a folder cannot have this version. */
  check?(files: ProjectFiles, folder: string, version: string, previous: string | undefined): Promise<void>;
}
