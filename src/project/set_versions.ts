// The edits that give packages their new versions and keep the workspace whole.
import { Failure } from "../failure.ts";
import { ECOSYSTEMS } from "./ecosystems/all.ts";
import type { NewVersions, Replacement, VersionPlace } from "./ecosystems/ecosystem.ts";
import type { FileEdits } from "./edits.ts";
import { versionIn, versionPlaces } from "./file_versions.ts";
import { folderOf, foldersUp, ProjectFiles } from "./files.ts";
import type { TextPlace } from "./formats/located.ts";
import { type ListedFile, listedPlaces } from "./listed_files.ts";
import { toPep440 } from "./pep440.ts";
import { withSiblings } from "./workspaces.ts";

export interface VersionChange {
  /** The package's folder. */
  readonly path: string;
  /** SemVer, as is `previous`. */
  readonly version: string;
  readonly previous: string | undefined;
  /** The folders of members that get this version too, without a tag of their own. */
  readonly members?: readonly string[];
  /** The config's `files`. */
  readonly files?: readonly ListedFile[];
  /** Makes the error for a mistake in `files`. */
  readonly refuse?: (why: string) => Failure;
}

export interface SetVersionsOptions {
  /** The config's `detect-files`. */
  readonly detect: boolean;
  /** The folders of all the project's packages, released or not. */
  readonly packages: readonly string[];
}

function spell({ file, text, python }: VersionPlace, version: string): string {
  const spelt = python ? toPep440(version) : version;
  if (spelt !== undefined) return (/^v\d/.test(text) ? "v" : "") + spelt;
  const advice = "name the pre-release alpha, beta, rc or dev";
  throw new Failure("state", `${file} needs a PEP 440 version, and ${version} has none; ${advice}`);
}

async function detectedPlaces(files: ProjectFiles, change: VersionChange): Promise<VersionPlace[]> {
  const folders = [change.path, ...change.members ?? []];
  const all = (await Promise.all(folders.map((folder) => versionPlaces(files, folder)))).flat();
  if (all.every(({ incidental }) => incidental)) return all;
  return all.filter(({ incidental, text }) => !incidental || versionIn(text)?.raw === change.previous);
}

const keyOf = ({ file, start }: TextPlace): string => `${start} ${file}`;

/** One replacement for each place, by file. Links are written through, so that git sees the change. */
async function byFile(files: ProjectFiles, all: readonly Replacement[]): Promise<Map<string, Replacement[]>> {
  const found = new Map<string, Replacement[]>();
  for (const each of all) {
    const { file, start, end } = each.place;
    const path = await files.target(file) ?? file;
    const others = found.get(path) ?? found.set(path, []).get(path)!;
    const other = others.find(({ place }) => place.start < end && start < place.end || place.start === start);
    if (other === undefined) others.push(each);
    else if (other.cause !== each.cause && other.text !== each.text) {
      const both = `${other.cause} (${other.text}) and ${each.cause} (${each.text})`;
      throw new Failure(
        "state",
        `${path} holds one version for ${both}; put them in one group of release.fixed`,
      );
    }
  }
  return found;
}

/** Edits the files for all of a release's packages at once. Returns the files that each one changed. */
export async function setVersions(
  project: ProjectFiles,
  edits: FileEdits,
  changes: readonly VersionChange[],
  { detect, packages }: SetVersionsOptions,
): Promise<string[][]> {
  const { source } = project;
  const files = new ProjectFiles({
    ...source,
    read: async (path) =>
      (source.tracked.get(path)?.kind === "file" ? edits.readAnyEncoding(path) : undefined) ??
        await source.read(path),
  });
  const own = (await Promise.all(changes.map(async (change) => {
    const { path, version, previous } = change;
    for (const { check } of detect ? ECOSYSTEMS : []) await check?.(files, path, version, previous);
    const places = [
      ...detect ? await detectedPlaces(files, change) : [],
      ...await listedPlaces(files, change),
    ];
    return places.map((place): Replacement => ({ place, text: spell(place, version), cause: path }));
  }))).flat();

  const byPlace = new Map(own.map((each) => [keyOf(each.place), each]));
  const versions: NewVersions = {
    files: new Set(own.map(({ place }) => place.file)),
    at: (place) => place && byPlace.get(keyOf(place)),
  };
  const folders = await withSiblings(files, [...packages, ...[...versions.files].map(folderOf)]);
  const followers = await Promise.all(ECOSYSTEMS.map(({ follow }) => follow?.(files, folders, versions)));
  const all = [...own, ...followers.flatMap((each) => each ?? [])].filter(({ place, text }) =>
    place.text !== text
  );

  for (const [path, replacements] of await byFile(files, all)) {
    if (edits.readAnyEncoding(path) === undefined) {
      throw new Failure("state", `${path} must change, but is not checked out; widen the sparse checkout`);
    }
    edits.replace(path, replacements.map(({ place, text }) => ({ ...place, text })));
  }

  const changed = new Map(changes.map(({ path }) => [path, new Set<string>()]));
  const known = new Set(packages);
  for (const { place, cause } of all) {
    // A requirement that follows is a change of the package that has it.
    const holder = foldersUp(folderOf(place.file)).find((folder) => known.has(folder)) ?? ".";
    const isRequirement = !byPlace.has(keyOf(place)) && holder !== "." && changed.has(holder);
    changed.get(isRequirement ? holder : cause)!.add(await files.target(place.file) ?? place.file);
  }
  return changes.map(({ path }) => [...changed.get(path)!]);
}
