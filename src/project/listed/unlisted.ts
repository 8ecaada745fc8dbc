// Files that the config does not list, but whose comments mark the version.
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import { folderOf, foldersUp, type ProjectFiles } from "../files.ts";
import { flatMapAsync } from "../flat_map_async.ts";
import { readSource, type TextPlace } from "../formats/located.ts";
import { JAVA_MARKER, javaMarkedPlaces, releasedArtifacts } from "./java_versions.ts";
import { markedPlaces } from "./markers.ts";
import { ownVersions, type VersionSearch } from "./occurrences.ts";

/** Test data, other people's code and changelogs may quote a marker. */
const QUOTES_MARKERS =
  /(?:^|\/)_*(?:fixtures?|testdata|snapshots?|node_modules|vendor)_*\/|(?:^|\/)(?:changelog|history)[^/]*$/i;

/** `folders` are those of the released package and its members, and `packages` those of all packages. */
export async function unlistedPlaces(
  files: ProjectFiles,
  search: VersionSearch,
  folders: readonly string[],
  { packages, findMarkedFiles }: { packages: readonly string[]; findMarkedFiles: boolean },
): Promise<VersionPlace[]> {
  async function ownFilesWith(marker: string): Promise<TextPlace[]> {
    return flatMapAsync(await files.containing(marker), (path) => {
      // In a monorepo, a file belongs to the nearest package above it.
      const owner = foldersUp(folderOf(path)).find((folder) => packages.includes(folder)) ?? ".";
      return folders.includes(owner) && !QUOTES_MARKERS.test(path) ? readSource(files, path) : undefined;
    });
  }

  const artifacts = releasedArtifacts(
    await readSource(files, files.find(search.path, "versions.txt")),
    search,
  );
  const names = artifacts.map(([name]) => name);
  const marked = findMarkedFiles ? await flatMapAsync(search.markers, ownFilesWith) : [];
  const javaMarked = names.length > 0 ? await ownFilesWith(JAVA_MARKER) : [];
  return [
    ...artifacts.flatMap(([, line]) => ownVersions(line, search)),
    ...marked.flatMap((source) => markedPlaces(source, search, { unlisted: true })),
    ...javaMarked.flatMap((source) => javaMarkedPlaces(source, names, search)),
  ];
}
