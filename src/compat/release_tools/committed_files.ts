// For tools that commit only the files that they are told to: which of those we can update, and which must stay.
import { isLockFileName } from "../../project/globs.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import type { ProjectFiles } from "../../project/files.ts";
import { isPlaceholder, manifestPlaces, versionPlaces } from "../../project/version_files/manifests.ts";

export interface DetectedVersions {
  /** The files that a release of the folder would update without being told to. */
  readonly paths: readonly string[];
  readonly version: string | undefined;
}

export async function detectedVersions(files: ProjectFiles, folder: string): Promise<DetectedVersions> {
  const places = await versionPlaces(files, folder).catch(orIfBroken([]));
  return {
    paths: [...new Set(places.map(({ file }) => file))].filter((path) => !isLockFileName(path)),
    version: places.find(({ role, text }) => role === undefined && !isPlaceholder(text))?.text,
  };
}

/**
 * How to update a file that the tool leaves to a script: as a manifest, or where it has the current version, if
 * that is only in one place. Undefined if that would be a guess.
 */
export async function updaterFor(
  files: ProjectFiles,
  path: string,
  version: string | undefined,
): Promise<{ format?: "text" } | undefined> {
  if ((await manifestPlaces(files, path, { listed: true })?.catch(orIfBroken([])))?.length) return {};
  const text = await files.read(path).catch(orIfBroken(""));
  const versions = text.match(/\d+(?:\.\d+){2,}(?:-[\w.-]*\w)?/g) ?? [];
  return versions.filter((each) => each === version).length === 1 ? { format: "text" } : undefined;
}
