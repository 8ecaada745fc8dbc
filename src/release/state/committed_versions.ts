// What a package's version files and changelog say at any commit.
import { cached } from "../../cached.ts";
import { notesInChangelog } from "../../changelog/contents.ts";
import { versionsInChangelog } from "../../project/changelog/outline.ts";
import {
  type FileVersion,
  orIfBroken,
  readPackageVersions,
  withoutSnapshots,
} from "../../project/version_files/file_versions.ts";
import { filesAt, type ProjectFiles } from "../../project/files.ts";
import type { Package } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import type { Version } from "../../project/version.ts";

export interface CommittedVersions {
  readonly sha: string;
  /** One for each version in a version file, even a placeholder. */
  readonly files: readonly FileVersion[];
  /** Their versions, without placeholders and snapshots. */
  readonly inFiles: readonly Version[];
  /** The changelog's path, if the package has one at this commit. */
  readonly changelog: string | undefined;
  /** The versions that it has a section for. */
  readonly sections: readonly Version[];
  notes(version: Version): string | undefined;
}

/** Each commit is listed once, and reads that start together share one git process. */
export class CommittedVersionsReader {
  readonly #trees = new Map<string, Promise<ProjectFiles>>();
  readonly #answers = new Map<string, Promise<CommittedVersions>>();

  constructor(readonly settings: ReleaseSettings) {}

  at(sha: string, pkg: Package): Promise<CommittedVersions> {
    return cached(this.#answers, `${sha} ${pkg.path}`, () => this.#read(sha, pkg));
  }

  async #read(sha: string, pkg: Package): Promise<CommittedVersions> {
    const tree = await cached(this.#trees, sha, () => filesAt(this.settings.repository, sha));
    const found = pkg.changelog && tree.find(".", pkg.changelog);
    const [versions, changelog, text = ""] = await Promise.all([
      readPackageVersions(tree, this.settings.release, pkg).catch(orIfBroken([])),
      found && tree.target(found),
      found && tree.read(found).catch(orIfBroken("")),
    ]);
    // A pattern may catch another project's version, so listed files count only where no manifest has one.
    const inManifests = versions.filter(({ kind }) => kind !== "listed");
    const files = inManifests.some(({ version }) => version) ? inManifests : versions;
    return {
      sha,
      files,
      inFiles: withoutSnapshots(files),
      changelog,
      sections: changelog ? versionsInChangelog(text, changelog) : [],
      notes: (version) => changelog && notesInChangelog(text, changelog, version.raw),
    };
  }
}
