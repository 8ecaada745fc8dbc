// The files that the config's `files` lists, and where each has the version.
import { Failure } from "../../failure.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import type { ProjectFiles } from "../files.ts";
import { readSource, unlessBroken } from "../formats/located.ts";
import { isGlob, matchPaths } from "../globs.ts";
import { manifestEcosystem, manifestPlaces } from "../version_files/manifests.ts";
import { dataPlaces } from "./data_files.ts";
import { markedPlaces } from "./markers.ts";
import { anyVersions, ownVersions, type VersionSearch } from "./occurrences.ts";
import { linePlaces, patternPlaces } from "./patterns.ts";

export interface ListedFile {
  /** From the repository's root. A glob, if no tracked file has this path. */
  readonly path: string;
  /** Its first group is the version. */
  readonly pattern?: string;
  /** The current version is replaced on each line that this pattern matches. */
  readonly lines?: string;
  readonly jsonpath?: string;
  readonly xpath?: string;
  /** How to read the file, if not by its name. "text" takes its first version, and "markers" only marked lines. */
  readonly format?: "json" | "yaml" | "toml" | "xml" | "pom" | "markers" | "text";
  /** For the dates on marked lines: "%Y-%m-%d" by default. */
  readonly dateFormat?: string;
  /** A missing file or version gets a warning, and the release goes on. */
  readonly optional?: boolean;
}

/** The package's version, or else the first one that is in quotes or starts the file: not "Apache License 2.0.0". */
async function firstVersion(
  files: ProjectFiles,
  path: string,
  search: VersionSearch,
): Promise<VersionPlace[]> {
  const source = await readSource(files, path);
  const quoted = anyVersions(source).filter(({ start }) => /["']$|^\s*v?$/.test(source.text.slice(0, start)));
  return [...ownVersions(source, search), ...quoted].slice(0, 1);
}

/** Where one tracked file has the version. Undefined if nothing says how to read it. */
async function placesInListedFile(
  files: ProjectFiles,
  file: ListedFile,
  search: VersionSearch,
): Promise<VersionPlace[] | undefined> {
  const { path, pattern, lines, format, jsonpath, xpath } = file;
  if (pattern !== undefined) {
    return patternPlaces(await readSource(files, path), pattern, search, file.optional);
  }
  if (lines !== undefined) return linePlaces(await readSource(files, path), lines, search);
  if (format === "pom") return manifestEcosystem("pom.xml")?.versions(files, path);
  if (format === "text") return firstVersion(files, path, search);
  if (format === "markers") return markedPlaces(await readSource(files, path), search, file);
  if ((format ?? jsonpath ?? xpath) !== undefined) return dataPlaces(files, file, search);

  const marked = markedPlaces(await readSource(files, path), search, file);
  const reading = manifestPlaces(files, path, { listed: true }) ?? dataPlaces(files, file, search);
  // A listed Cargo.toml may also have a version for its workspace's members, which is not this package's.
  const isCertain = ({ role }: VersionPlace): boolean => role !== "ifMatching";
  if (marked.length === 0) return (await reading)?.filter(isCertain);
  // A file with markers may be a template that does not parse, or inherit a version that is not ours to change.
  const parsed = await unlessBroken(reading) ?? [];
  return [...parsed.filter((place) => isCertain(place) && place.file === path), ...marked];
}

function trackedPaths(files: ProjectFiles, written: string): string[] {
  const path = files.find(".", written);
  if (path !== undefined) return [path];
  return isGlob(written) ? matchPaths(files.source.tracked.keys(), [written]) : [];
}

/** `lines` finds only the current version, so a file that has fallen behind stays behind until it is edited. */
function whyUnchanged({ path, lines }: ListedFile, { known: [current], version }: VersionSearch): string {
  if (lines === undefined || current === undefined) {
    return `the config names ${path}, but no version was found there`;
  }
  const advice = `change its version to ${version} by hand, and later releases will update it`;
  return `the config names ${path}, but ${current} was not found there; ${advice}`;
}

/** Where the files of one entry of `files` have the version. */
export async function listedPlaces(
  files: ProjectFiles,
  file: ListedFile,
  search: VersionSearch,
): Promise<VersionPlace[]> {
  const paths = trackedPaths(files, file.path);
  const results = await Promise.all(
    paths.map((path) => placesInListedFile(files, { ...file, path }, search)),
  );
  const places = results.flatMap((each) => each ?? []);
  if (places.length > 0) return places;
  if (file.optional) {
    search.warn(whyUnchanged(file, search));
    return [];
  }
  if (paths.length === 0) throw search.refuse(`git tracks no file ${file.path}`);
  if (results[0] !== undefined) throw new Failure("state", `${paths[0]} holds no version`);
  if (file.jsonpath !== undefined) throw search.refuse(`give ${paths[0]} a format: json, yaml or toml`);
  throw search.refuse(`${paths[0]} is not a known manifest; give it a pattern`);
}
