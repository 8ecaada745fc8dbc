// Where the manifests of any ecosystem keep a version, and what that text means.
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type { Ecosystem, VersionPlace } from "../ecosystems/ecosystem.ts";
import { baseName, type ProjectFiles } from "../files.ts";
import { flatMapAsync } from "../flat_map_async.ts";
import { placeKey } from "../formats/located.ts";
import { parseVersion, type Version } from "../version.ts";

const SNAPSHOT = /(?:-SNAPSHOT|\.dev\d*|-dev|-development)$/i;

/** Reads a version in the spelling of any ecosystem. A snapshot counts as the version that it leads up to. */
export function parseAnyVersion(text: string): Version | undefined {
  const bare = text.replace(/^v/, "").replace(SNAPSHOT, "");
  return parseVersion(bare) ?? ECOSYSTEMS.map((each) => each.parseVersion?.(bare)).find(Boolean);
}

/** Whether text names a version that is yet to be released: "1.2.0-SNAPSHOT", "1.2.0.dev0". */
export function isSnapshot(text: string): boolean {
  return SNAPSHOT.test(text);
}

/** "0.0.0", "999.0.0" and "1.0.0-semantically-released" stand in manifests whose version is set at publishing. */
export function isPlaceholder(text: string): boolean {
  return /^v?0(?:\.0){0,3}(?![.\d]*\d)/.test(text) ||
    /^v?(?:9{3,}\.|[\d.]+-(?:development|semantic))/.test(text);
}

/** The ecosystem that reads a file of this name. Any script may set VERSION, so one is read only if it is `listed`. */
export function manifestEcosystem(path: string, listed = false): Ecosystem | undefined {
  const name = baseName(path).toLowerCase();
  return ECOSYSTEMS.find(({ manifests, listable }) => manifests.test(name) || listed && listable?.test(name));
}

/** Where a manifest's version is written; undefined if no ecosystem reads a file of that name. */
export function manifestPlaces(
  files: ProjectFiles,
  path: string,
  { listed = false } = {},
): Promise<VersionPlace[]> | undefined {
  return manifestEcosystem(path, listed)?.versions(files, path);
}

/** Where the manifests in a folder have their versions. */
export async function versionPlaces(files: ProjectFiles, folder: string): Promise<VersionPlace[]> {
  const paths = files.folders.get(folder) ?? [];
  const manifests = paths.filter((path) => files.source.tracked.get(path)?.kind !== "submodule");
  const places = await flatMapAsync(manifests, (path) => manifestPlaces(files, path));
  if (folder === ".") {
    // A release tool's copy of the version, in a file of settings, does not make the root a package.
    const hasVersion = places.some(({ role }) => role !== "ifMatching");
    places.push(...await flatMapAsync(ECOSYSTEMS, (each) => each.versionsBelow?.(files, hasVersion)));
  }
  const seen = new Set<string>();
  return places.filter((place) => !seen.has(placeKey(place)) && seen.add(placeKey(place)));
}

/** The only tag prefix under which the ecosystem's tools find the package in a folder, if they insist on one. */
export function requiredTagPrefix(files: ProjectFiles, folder: string): string | undefined {
  return ECOSYSTEMS.map((each) => each.tagPrefix?.(files, folder)).find(Boolean);
}
