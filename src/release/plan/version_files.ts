// The edits that give each release's files its version. They are worked out from git's files, and write nothing.
import { readSection } from "../../config/config.ts";
import { release as releaseSection } from "../../config/sections/release.ts";
import type { Span } from "../../grammar/commit.ts";
import { isExcludedFile } from "../../project/version_files/file_versions.ts";
import { folderOf, foldersUp, type ProjectFiles } from "../../project/files.ts";
import { requiredTagPrefix } from "../../project/version_files/manifests.ts";
import { settingFailure } from "../../project/config/package_config.ts";
import { checkVersions, setVersions, type VersionChange } from "../../project/version_files/set_versions.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { isSameVersion } from "../../project/version.ts";
import { recordedVersion, withRecordedVersions } from "../../project/version_files/version_record.ts";
import { firstFew } from "../../text/wording.ts";
import { dependencyPolicy } from "../state/dependencies.ts";
import { currentRelease } from "../state/package_state.ts";
import type { ReleaseState } from "../state/state.ts";
import { findBumpedFiles } from "./bumped_files.ts";
import type { PlannedRelease } from "./releases.ts";

type Replacement = Span & { readonly text: string };

export interface VersionFileEdits {
  /** By path, the text that replaces each span. */
  readonly replacements: ReadonlyMap<string, readonly Replacement[]>;
  /** For each release, the files that it changes. */
  readonly versionFiles: readonly (readonly string[])[];
  readonly warnings: readonly string[];
}

/** After a merge of channels, the files may hold another pre-release than the highest. */
function previousVersion({ decision: { state } }: PlannedRelease): string | undefined {
  const inFiles = state.preReleases.findLast(({ version }) =>
    state.fileVersions.some((file) => file.kind === "manifest" && isSameVersion(file.version, version))
  );
  return (inFiles ?? currentRelease(state))?.version.raw;
}

function versionChange(
  { settings }: ReleaseState,
  release: PlannedRelease,
  otherFolders: readonly string[],
): VersionChange {
  const { pkg, version, members } = release;
  const key = settings.release.files.length > 0 ? ["release", "files"] : ["packages", pkg.name!, "files"];
  const folders = new Set([...members.map(({ path }) => path), ...otherFolders]);
  folders.delete(pkg.path);
  return {
    path: pkg.path,
    version: version.raw,
    previous: previousVersion(release),
    members: [...folders],
    tags: pkg,
    files: pkg.files,
    refuse: (why) => settingFailure(settings.config, key, why),
  };
}

function modulesWithExtraTags(files: ProjectFiles, { pkg }: PlannedRelease): string[] {
  return pkg.extraTags.map(folderOf).filter((folder) =>
    pkg.extraTags.includes(`${requiredTagPrefix(files, folder)}{version}`)
  );
}

/** The new text of `release.version-record`, which gets each package's version and that of each member it lists. */
async function editVersionRecord(
  { project: { files }, release }: ReleaseSettings,
  releases: readonly PlannedRelease[],
): Promise<{ path: string; replacement: Replacement } | undefined> {
  const found = release["version-record"] && files.find(".", release["version-record"]);
  const path = found && await files.target(found);
  if (!path) return undefined;
  const versions = new Map<string, string>();
  for (const { pkg, members, version } of releases) {
    versions.set(pkg.path, version.raw);
    for (const member of members) {
      if ((await recordedVersion(files, path, member.path)).length > 0) {
        versions.set(member.path, version.raw);
      }
    }
  }
  const [before, text] = await Promise.all([files.read(path), withRecordedVersions(files, path, versions)]);
  return text === before ? undefined : { path, replacement: { start: 0, end: before.length, text } };
}

/** `paths` are files that earlier releases updated, and that this one does not. */
function oldVersionWarnings({ config, release }: ReleaseSettings, paths: readonly string[]): string[] {
  // Detection excludes a manifest whose own version never changes, but another line of it may be kept in step.
  const configured = readSection(config, releaseSection);
  const stale = paths.filter((path) => !isExcludedFile(configured, path));
  // A command before the commit may be what updates them.
  if (stale.length === 0 || release["before-commit"].length > 0) return [];
  const [has, it] = stale.length === 1 ? ["has", "it"] : ["have", "them"];
  return [
    `${stale.join(", ")} still ${has} an old version, though earlier releases updated ${it}; ` +
    `add ${it} to release.files with a pattern, or to release.exclude-files`,
  ];
}

/** Names the published members of the released packages that keep a version of their own. */
function unchangedMemberWarnings(
  { project, release }: ReleaseSettings,
  releases: readonly PlannedRelease[],
  isEdited: (path: string) => boolean,
): string[] {
  const manifests = project.unversioned
    .filter(({ path }) => releases.some(({ pkg }) => foldersUp(path).includes(pkg.path)))
    .map(({ manifest }) => manifest)
    .filter((manifest) => !isEdited(manifest) && !isExcludedFile(release, manifest));
  if (manifests.length === 0) return [];
  return [
    `left unchanged, since its version differs from the tags': ${firstFew(manifests)}; ` +
    "to update such a file, add it to release.files, or its folder to packages",
  ];
}

export async function planVersionFiles(
  state: ReleaseState,
  releases: readonly PlannedRelease[],
): Promise<VersionFileEdits> {
  const { settings } = state;
  const { release, packages, project: { files } } = settings;
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  // Go must be able to use a tag, also one that no commit goes with, or that is for a module in a folder.
  const unedited = releases.filter(({ extraTags }) => !release.commit || extraTags.length > 0);
  const checked = unedited.map((each) => versionChange(state, each, modulesWithExtraTags(files, each)));
  if (release["detect-files"]) await checkVersions(files, checked, onWarning);
  if (!release.commit || releases.length === 0) {
    return { replacements: new Map(), versionFiles: releases.map(() => []), warnings };
  }

  const [bumped] = await Promise.all([
    findBumpedFiles(state, releases),
    // `setVersions` needs these searches, and they take as long.
    ...release["find-markers"] && release["detect-files"]
      ? release.markers.map((each) => files.containing(each))
      : [],
  ]);
  const changes = releases.map((each) => versionChange(state, each, bumped.manifestFolders));
  const { edits, changedBy } = await setVersions(files, changes, {
    detect: release["detect-files"],
    packages: packages.map(({ path }) => path),
    policy: dependencyPolicy(release),
    markers: release.markers,
    findMarkedFiles: release["find-markers"],
    excludedFiles: (path) => isExcludedFile(release, path),
    runsCommands: release["before-commit"].length > 0,
    onWarning,
  });
  const replacements = new Map<string, readonly Replacement[]>(edits);
  const record = await editVersionRecord(settings, releases);
  if (record) replacements.set(record.path, [record.replacement]);
  const versionFiles = changedBy.map((paths) => record ? [...new Set([...paths, record.path])] : paths);
  const isEdited = (path: string): boolean => replacements.has(path);
  warnings.push(...oldVersionWarnings(settings, bumped.others.filter((path) => !isEdited(path))));
  warnings.push(...unchangedMemberWarnings(settings, releases, isEdited));
  return { replacements, versionFiles, warnings };
}
