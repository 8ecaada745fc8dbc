// The edits that give packages their new versions: in their manifests, their dependents' ranges and the lock files.
import { Failure } from "../../failure.ts";
import { groupBy } from "../../group_by.ts";
import {
  type DependencyPolicy,
  type DependentRelease,
  rangeAfterRelease,
  type RangePolicy,
  rangePolicy,
} from "./dependencies.ts";
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type {
  ManifestChange,
  ManifestChanges,
  PackageRelease,
  Replacement,
  VersionPlace,
} from "../ecosystems/ecosystem.ts";
import { isBreaking } from "../ecosystems/ranges.ts";
import { applyEdits, type SpanEdit } from "../edits.ts";
import { folderOf, type ProjectFiles } from "../files.ts";
import { flatMapAsync } from "../flat_map_async.ts";
import { placeKey, type TextPlace } from "../formats/located.ts";
import { type ListedFile, listedPlaces } from "../listed/config_files.ts";
import { withTagSpelling } from "../listed/tag_references.ts";
import { unlistedPlaces } from "../listed/unlisted.ts";
import { isPlaceholder, parseAnyVersion, versionPlaces } from "./manifests.ts";
import { findStaleVersions, refuseStaleManifest } from "./stale_versions.ts";
import type { TagScheme } from "../tags.ts";
import { withSiblings } from "../workspaces.ts";

export interface VersionChange extends PackageRelease {
  /** The folders of members that get this version too, without a tag of their own. */
  readonly members: readonly string[];
  /** How its tags are named, for the files that name the new one. */
  readonly tags: TagScheme;
  /** The config's `files`. */
  readonly files: readonly ListedFile[];
  /** Makes the error for a mistake in `files`. */
  refuse(why: string): Failure;
}

export interface SetVersionsOptions {
  /** The config's `detect-files`. */
  readonly detect: boolean;
  /** The folders of all the project's packages, released or not. */
  readonly packages: readonly string[];
  readonly policy: DependencyPolicy;
  /** The prefixes of the comments that mark a version: "x-shop" for "x-shop-version". */
  readonly markers: readonly string[];
  /** Markers count in every tracked file, and not only in the listed ones. */
  readonly findMarkedFiles: boolean;
  /** Whether a manifest or lock file is to be left alone, unless `files` lists it. */
  excludedFiles(path: string): boolean;
  /** The user's commands run after these edits, and may update the files that we do not. */
  readonly runsCommands: boolean;
  /** Called for each file that was expected to change and does not. */
  onWarning(message: string): void;
}

export interface VersionEdits {
  /** By path. The offsets are those of the text that `files.read` gives. */
  readonly edits: ReadonlyMap<string, readonly SpanEdit[]>;
  /** For each release, the files that it changes. */
  readonly changedBy: readonly string[][];
}

const releasedFolders = ({ path, members }: VersionChange): string[] => [path, ...members];

/** The same release, once for each of its folders. */
function releasesByFolder(change: VersionChange): PackageRelease[] {
  return releasedFolders(change).map((path) => ({ ...change, path }));
}

/** Lets each ecosystem refuse a version that its tools could not use. */
export async function checkVersions(
  files: ProjectFiles,
  changes: readonly VersionChange[],
  warn: (message: string) => void,
): Promise<void> {
  try {
    for (const release of changes.flatMap(releasesByFolder)) {
      for (const { checkVersion } of ECOSYSTEMS) await checkVersion?.(files, release, warn);
    }
  } catch (error) {
    if (!(error instanceof Failure) || changes.length === 1) throw error;
    throw new Failure(error.kind, `${error.message}; to release the others now, name them with --package`);
  }
}

/** Of the places in a package's manifests, those that get the new version. */
function choosePlaces(places: readonly VersionPlace[], previous: string | undefined): VersionPlace[] {
  // A private package.json at 0.0.0 often holds only the tools of a project in another language.
  const isToolsOnly = (place: VersionPlace): boolean => place.private === true && isPlaceholder(place.text);
  const hasMainVersion = places.some((place) => place.role === undefined && !isToolsOnly(place));
  return places.filter((place) => {
    if (previous !== undefined && parseAnyVersion(place.value ?? place.text)?.raw === previous) return true;
    if (isToolsOnly(place)) return previous === undefined && !hasMainVersion;
    if (place.role === "fallback") return !hasMainVersion;
    return place.role !== "ifMatching";
  });
}

/** The changes to one package's own version, and the folders of the manifests that the config lists for it. */
async function changeVersion(
  files: ProjectFiles,
  change: VersionChange,
  options: SetVersionsOptions,
): Promise<{ changes: ManifestChange[]; listedFolders: string[] }> {
  const { path, version, previous, refuse } = change;
  const { detect, markers, excludedFiles, onWarning: warn } = options;
  const isIncluded = ({ file }: TextPlace): boolean => !excludedFiles(file);
  const folders = releasedFolders(change);
  const inManifests = detect ? await flatMapAsync(folders, (folder) => versionPlaces(files, folder)) : [];
  const places = choosePlaces(inManifests.filter(isIncluded), previous);

  // Other files may repeat a manifest's version where it differs from the tag's, as "1.0.1-SNAPSHOT" does.
  const known = previous === undefined ? [] : [previous];
  for (const { role, text, value = text } of places) {
    if (role === undefined && parseAnyVersion(value)) known.push(value.replace(/^v/, ""));
  }
  const search = { path, known, version, markers, warn, refuse };
  if (detect) places.push(...(await unlistedPlaces(files, search, folders, options)).filter(isIncluded));
  const listedFolders: string[] = [];
  for (const file of change.files) {
    const listed = await listedPlaces(files, file, search);
    places.push(...listed);
    // A listed web/package.json may have a lock file and dependents too. With a pattern, it may be a template.
    if (file.pattern !== undefined || listed.length === 0) continue;
    listedFolders.push(...[file.path, ...listed.map((place) => place.file)].map(folderOf));
  }
  if (detect && !options.runsCommands && places.length === 0) {
    await refuseStaleManifest(files, change, excludedFiles);
  }

  const changes = (await withTagSpelling(files, places, change.tags)).map((place) => {
    // A version.txt or composer.json that says "v1.0.0" keeps its "v".
    const text = (/^v\d/.test(place.text) ? "v" : "") + (place.spell?.(version) ?? version);
    return { place, text, cause: path, version };
  });
  return { changes, listedFolders };
}

function releaseKind(change: VersionChange | undefined): DependentRelease {
  if (change === undefined) return "none";
  return isBreaking(change.previous, change.version) === false ? "compatible" : "breaking";
}

/** The changes to one ecosystem's ranges that name a released package. */
function changeRanges(
  { dependencies, changeAt }: ManifestChanges,
  releases: ReadonlyMap<string, VersionChange>,
  policy: RangePolicy,
): ManifestChange[] {
  return dependencies.flatMap((dependency) => {
    const { from, name, range, target } = dependency;
    const sibling = changeAt(target);
    if (range === undefined || sibling === undefined) return [];
    const { version } = sibling;
    const dependent = releases.get(from);
    const text = rangeAfterRelease(dependency, version, policy, releaseKind(dependent));
    if (text === undefined) {
      const fact =
        `${range.file}: the version range for ${name} is "${range.text}", which excludes ${version}`;
      throw new Failure("state", `${fact}; widen that range, then release`);
    }
    // The change is listed with the dependent's release, if it has one.
    const cause = dependent?.path === from ? from : sibling.cause;
    return text === range.text ? [] : { place: range, text, cause, version };
  });
}

/** Keeps the first replacement for each place in a file. Two packages may not write different versions at one. */
function onePerPlace(replacements: readonly Replacement[]): Replacement[] {
  const kept: Replacement[] = [];
  for (const each of replacements) {
    const { file, start, end, text } = each.place;
    const other = kept.find(({ place }) => place.start < end && start < place.end || place.start === start);
    if (other === undefined) kept.push(each);
    else if (other.cause !== each.cause && other.text !== each.text && other.place.text === text) {
      const both = `${other.cause} (${other.text}) and ${each.cause} (${each.text})`;
      const advice = "put them in one group of release.fixed";
      throw new Failure("state", `${file} holds one version for ${both}; ${advice}`);
    }
  }
  return kept;
}

async function toEdits(
  files: ProjectFiles,
  replacements: readonly Replacement[],
  releases: readonly VersionChange[],
): Promise<VersionEdits> {
  // A symbolic link is edited at its target, so that git sees the change.
  const resolved = await flatMapAsync(replacements, async (each) => {
    return { ...each, path: await files.target(each.place.file) ?? each.place.file };
  });
  const isChange = ({ place, text }: Replacement): boolean => place.text !== text;
  const edits = new Map<string, SpanEdit[]>();
  const changedBy = new Map(releases.map(({ path }) => [path, new Set<string>()]));
  for (const [path, inFile] of groupBy(resolved, ({ path }) => path)) {
    const changes = onePerPlace(inFile).filter(isChange);
    if (changes.length === 0) continue;
    edits.set(path, changes.map(({ place: { start, end }, text }) => ({ start, end, text })));
    for (const { cause } of inFile.filter(isChange)) changedBy.get(cause)?.add(path);
  }
  return { edits, changedBy: releases.map(({ path }) => [...changedBy.get(path) ?? []]) };
}

/** Works out the edits for all of a release's packages at once. It writes nothing. */
export async function setVersions(
  files: ProjectFiles,
  releases: readonly VersionChange[],
  options: SetVersionsOptions,
): Promise<VersionEdits> {
  const { detect, packages, policy, excludedFiles, onWarning } = options;
  const isIncluded = ({ place }: Replacement): boolean => !excludedFiles(place.file);
  if (detect) await checkVersions(files, releases, onWarning);

  const own = await Promise.all(releases.map((release) => changeVersion(files, release, options)));
  const versions = own.flatMap(({ changes }) => changes);
  const byPlace = new Map(versions.toReversed().map((each) => [placeKey(each.place), each]));
  const changeAt = (place: TextPlace | undefined) => place && byPlace.get(placeKey(place));

  const involved = own.flatMap(({ listedFolders }) => listedFolders);
  if (detect) involved.push(...packages, ...releases.flatMap(releasedFolders));
  const folders = await withSiblings(files, involved);
  const ecosystems = await flatMapAsync(ECOSYSTEMS, async (ecosystem) => {
    const finders = [ecosystem.dependencies, ecosystem.otherRanges];
    const dependencies = await flatMapAsync(finders, (find) => find?.({ files, folders }));
    return { ecosystem, changes: { files, folders, dependencies, changeAt } };
  });

  const byFolder = new Map(releases.flatMap((each) => releasedFolders(each).map((folder) => [folder, each])));
  const ranges = ecosystems
    .flatMap(({ ecosystem, changes }) => changeRanges(changes, byFolder, rangePolicy(ecosystem, policy)))
    .filter(isIncluded);
  for (const each of ranges) if (!changeAt(each.place)) byPlace.set(placeKey(each.place), each);
  const locks = await flatMapAsync(ecosystems, (each) => each.ecosystem.updateLockfiles?.(each.changes));
  const result = await toEdits(files, [...versions, ...ranges, ...locks.filter(isIncluded)], releases);

  async function readEdited(path: string): Promise<string> {
    if (excludedFiles(path)) return "";
    return applyEdits(await files.read(path), result.edits.get(await files.target(path) ?? path) ?? []);
  }
  if (detect && !options.runsCommands) {
    const warnings = await findStaleVersions(files, releases.flatMap(releasesByFolder), folders, readEdited);
    for (const warning of warnings) onWarning(warning);
  }
  return result;
}
