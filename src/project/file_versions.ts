// What a package's files say that its version is.
import { ECOSYSTEMS } from "./ecosystems/all.ts";
import type { VersionPlace } from "./ecosystems/ecosystem.ts";
import { nameOf, type ProjectFiles } from "./files.ts";
import { fromPep440 } from "./pep440.ts";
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

const SNAPSHOT = /(?:-SNAPSHOT|[-.]dev0?|-development)$/i;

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

/** Where a manifest's version stands; undefined if no ecosystem has a manifest of that name. */
export function manifestVersions(files: ProjectFiles, path: string): Promise<VersionPlace[]> | undefined {
  const name = nameOf(path).toLowerCase();
  return ECOSYSTEMS.find(({ manifests }) => manifests.test(name))?.versions(files, path);
}

/** Where the manifests in a folder have their versions. */
export async function versionPlaces(files: ProjectFiles, folder: string): Promise<VersionPlace[]> {
  const found = await Promise.all(
    (files.folders.get(folder) ?? []).map((path) => manifestVersions(files, path)),
  );
  const all = found.flatMap((places) => places ?? []);
  return [...new Map(all.map((place) => [`${place.start} ${place.file}`, place])).values()];
}

/** The versions in the manifests of a folder, and in the files that they take theirs from. */
export async function readVersions(files: ProjectFiles, folder: string): Promise<FileVersion[]> {
  return (await versionPlaces(files, folder)).map(({ file, text, incidental }) => ({
    file,
    text,
    version: incidental || isPlaceholder(text) ? undefined : versionIn(text),
    snapshot: SNAPSHOT.test(text),
  }));
}
