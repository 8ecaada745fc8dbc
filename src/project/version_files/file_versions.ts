// What a package's files say that its version is.
import type { ReleaseSection } from "../../config/sections/release.ts";
import { Failure } from "../../failure.ts";
import type { ProjectFiles } from "../files.ts";
import { matchPaths } from "../globs.ts";
import { listedPlaces } from "../listed/config_files.ts";
import { isPlaceholder, isSnapshot, parseAnyVersion, versionPlaces } from "./manifests.ts";
import type { Package } from "../package.ts";
import type { Version } from "../version.ts";
import { recordedVersion } from "./version_record.ts";

export interface FileVersion {
  readonly file: string;
  /** As it is written. */
  readonly text: string;
  /** As SemVer, and without "-SNAPSHOT". Undefined for a placeholder. */
  readonly version: Version | undefined;
  /** manifest and listed: maybe released; snapshot: unreleased; record and changelog: released. */
  readonly kind: "manifest" | "listed" | "snapshot" | "record" | "changelog";
}

/** The versions that may have been released. */
export function withoutSnapshots(files: readonly FileVersion[]): Version[] {
  return files.flatMap(({ version, kind }) => version && kind !== "snapshot" ? version : []);
}

export type FileSettings = Pick<
  ReleaseSection,
  "detect-files" | "exclude-files" | "version-record" | "markers"
>;

export function isExcludedFile(settings: Pick<FileSettings, "exclude-files">, path: string): boolean {
  return settings["exclude-files"].length > 0 && matchPaths([path], settings["exclude-files"]).length > 0;
}

function fileVersion(file: string, text: string, kind: FileVersion["kind"]): FileVersion {
  if (isPlaceholder(text)) return { file, text, version: undefined, kind };
  return { file, text, version: parseAnyVersion(text), kind: isSnapshot(text) ? "snapshot" : kind };
}

/** The versions in a folder's manifests, and the one that `release.version-record` has for the folder. */
export async function readFolderVersions(
  files: ProjectFiles,
  settings: FileSettings,
  folder: string,
): Promise<FileVersion[]> {
  const [places, recorded] = await Promise.all([
    settings["detect-files"] ? versionPlaces(files, folder) : [],
    recordedVersion(files, settings["version-record"], folder),
  ]);
  const inManifests = places.flatMap(({ file, role, text, value = text }) => {
    if (isExcludedFile(settings, file) || (role !== undefined && role !== "fallback")) return [];
    const found = fileVersion(file, value, "manifest");
    return role === "fallback" ? { ...found, version: undefined } : found;
  });
  return [...inManifests, ...recorded.map(({ file, text }) => fileVersion(file, text, "record"))];
}

/** For a file that is broken or missing at some commit, and says nothing there. Editing it gives the error. */
export function orIfBroken<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof Failure && (error.kind === "state" || error.kind === "config")) return fallback;
    throw error;
  };
}

const ABOVE_ALL = `${Number.MAX_SAFE_INTEGER}.0.0`;

/**
 * The versions in the manifests of a package and its members, and in the files that the config lists. `tagged`
 * helps to find the package's own version among several in one listed file.
 */
export async function readPackageVersions(
  files: ProjectFiles,
  settings: FileSettings,
  pkg: Package,
  tagged?: string,
): Promise<FileVersion[]> {
  const folders = [pkg, ...pkg.members].map(({ path }) => path);
  const found = await Promise.all(folders.map((folder) => readFolderVersions(files, settings, folder)));
  const known = [...tagged === undefined ? [] : [tagged], ...found.flat().map(({ text }) => text)];
  const refuse = (why: string): Failure => new Failure("config", why);
  const search = { path: pkg.path, known, version: ABOVE_ALL, markers: settings.markers, warn() {}, refuse };
  const listed = await Promise.all(
    pkg.files.filter(({ optional }) => !optional).map(async (entry) => {
      const places = await listedPlaces(files, entry, search).catch(orIfBroken([]));
      return places.slice(0, 1).map(({ file, text }) => fileVersion(file, text, "listed"));
    }),
  );
  return [...found.flat(), ...listed.flat()];
}
