// What a package's files say that its version is.
import { ECOSYSTEMS } from "./ecosystems/all.ts";
import type { VersionPlace } from "./ecosystems/ecosystem.ts";
import { nameOf, type ProjectFiles } from "./files.ts";
import { placeKey } from "./formats/located.ts";
import { fromPep440 } from "./pep440.ts";
import { recordedVersion } from "./release_please_files.ts";
import { parseVersion, type Version } from "./version.ts";

export interface FileVersion {
  readonly file: string;
  /** As it is written. */
  readonly text: string;
  /** As SemVer, and without "-SNAPSHOT". Undefined if it says nothing, as a placeholder does. */
  readonly version: Version | undefined;
  /** It names a version that is yet to be released: "1.2.0-SNAPSHOT", "1.2.0.dev0". */
  readonly snapshot: boolean;
}

const SNAPSHOT = /(?:-SNAPSHOT|\.dev\d*|-dev|-development)$/i;

/** The version that some text names, in the spelling of any ecosystem. */
export function versionIn(text: string): Version | undefined {
  const bare = text.replace(/^v/, "").replace(SNAPSHOT, "");
  // .NET's versions may have a fourth number.
  return parseVersion(bare) ?? fromPep440(bare.replace(/^(\d+\.\d+\.\d+)\.\d+$/, "$1"));
}

export function isPlaceholder(text: string): boolean {
  return /^v?0(?:\.0){0,3}(?![.\d]*\d)/.test(text) ||
    /^v?(?:9{3,}\.|[\d.]+-(?:development|semantic))/.test(text);
}

/** Where a manifest's version stands; undefined if no ecosystem reads a file of that name. */
export function manifestVersions(
  files: ProjectFiles,
  path: string,
  { listed = false } = {},
): Promise<VersionPlace[]> | undefined {
  const name = nameOf(path).toLowerCase();
  return ECOSYSTEMS.find(({ manifests, listable }) => manifests.test(name) || listed && listable?.test(name))
    ?.versions(files, path);
}

/** Where the manifests in a folder have their versions. */
export async function versionPlaces(files: ProjectFiles, folder: string): Promise<VersionPlace[]> {
  const manifests = (files.folders.get(folder) ?? []).filter((path) =>
    files.source.tracked.get(path)!.kind !== "submodule"
  );
  const own = (await Promise.all(manifests.map((path) => manifestVersions(files, path) ?? []))).flat();
  const hasVersion = own.some(({ role }) => role !== "maybe");
  const below = await Promise.all(
    ECOSYSTEMS.map(({ versionsBelow }) => folder === "." && versionsBelow?.(files, hasVersion) || []),
  );
  const seen = new Set<string>();
  return [...own, ...below.flat()].filter((place) => !seen.has(placeKey(place)) && seen.add(placeKey(place)));
}

/** The versions in the manifests of a folder, in the files that they take theirs from, and in release-please's. */
export async function readVersions(files: ProjectFiles, folder: string): Promise<FileVersion[]> {
  const [own, recorded] = await Promise.all([versionPlaces(files, folder), recordedVersion(files, folder)]);
  const places: VersionPlace[] = [...own, ...recorded];
  return places.filter(({ role }) => role === undefined || role === "spare").map((place) => {
    const text = place.value ?? place.text;
    const version = place.role || isPlaceholder(text) ? undefined : versionIn(text);
    return { file: place.file, text, version, snapshot: SNAPSHOT.test(text) };
  });
}
