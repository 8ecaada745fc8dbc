// The convention of Google's Java libraries: versions.txt has "artifact:released:current" on each line, and other files
// name an artifact in {x-version-update:ARTIFACT:…} on a line, or around a block with -start and -end.
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import { matchesIn, type TextPlace } from "../formats/located.ts";
import { ownVersions, type VersionSearch } from "./occurrences.ts";

export const JAVA_MARKER = "{x-version-update";
const MARK = /\{x-version-update(?:(-start)?:([\w-]+):(?:current|released)|-end)\}/;

/** The artifacts in versions.txt that are at the package's version, each with its line. */
export function releasedArtifacts(
  source: TextPlace,
  search: VersionSearch,
): [name: string, line: TextPlace][] {
  return matchesIn(source, /^[\w-]+:\d[^:\s]*:\d\S*/dgm).flatMap((line) => {
    const [name, released] = line.text.split(":");
    if (search.known.includes(released)) return [[name, line]];
    search.warn(`${source.file} keeps ${name} at ${released}, which is not this project's version`);
    return [];
  });
}

export function javaMarkedPlaces(
  source: TextPlace,
  artifacts: readonly string[],
  search: VersionSearch,
): VersionPlace[] {
  let blockArtifact = "";
  return matchesIn(source, /.+/dg).flatMap((line) => {
    const [mark, start, name = ""] = MARK.exec(line.text) ?? [];
    if (start || mark && !name) blockArtifact = name;
    return !start && artifacts.includes(name || blockArtifact) ? ownVersions(line, search) : [];
  });
}
