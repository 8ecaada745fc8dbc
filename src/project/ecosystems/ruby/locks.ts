// Bundler's lock files. A gem from a folder is listed under PATH, with its ranges, and again under CHECKSUMS.
import { baseName, folderOf, foldersUp, pathFrom } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { groupIn, matchesIn, readSource, slicePlace, type TextPlace } from "../../formats/located.ts";
import type { ManifestChanges, Replacement } from "../ecosystem.ts";
import { type Gem, readGems } from "./gem.ts";
import { toGemVersion } from "./versions.ts";

/** Appraisal and others keep more lock files beside the usual one. */
export const LOCKFILES = /^(?:.*gemfile.*\.lock|gems\.locked)$/;

const SECTION = /^((?:PATH|DEPENDENCIES|CHECKSUMS)\r?\n(?: .*(?:\r?\n|$))*)/dgm;
/** "    name (1.0.0)", with a version or a range in the brackets. */
const ENTRY = /^( +)([\w.-]+) \(([^)]*)\)/dgm;

/** A range as Bundler writes it: each bound with its operator, sorted in reverse. */
function lockedRange(range: string): string {
  const bounds = [...range.matchAll(/([~=!<>]*)\s*(\d[\w.]*)/g)];
  return bounds.map(([, operator, version]) => `${operator || "="} ${version}`).sort().reverse().join(", ");
}

interface LockEntry {
  readonly name: string;
  readonly place: TextPlace;
  /** Under PATH, the folder that the section is about, and the gem whose entry this is or is below. */
  readonly remote: string | undefined;
  readonly owner: string | undefined;
}

function readEntries(lock: TextPlace): LockEntry[] {
  return matchesIn(lock, SECTION).flatMap((section) => {
    const path = /^ {2}remote: (.*)/m.exec(section.text)?.[1];
    const remote = path && pathFrom(folderOf(lock.file), path);
    let owner: string | undefined;
    return [...section.text.matchAll(ENTRY)].flatMap((match) => {
      const [, indent, name] = match;
      if (indent.length === 4) owner = name;
      const place = groupIn(section, match, 3);
      return place ? { name, place, remote, owner } : [];
    });
  });
}

function updateEntries(
  entries: LockEntry[],
  gems: Gem[],
  { dependencies, changeAt }: ManifestChanges,
): Replacement[] {
  // An example's lock file may take another gem of the same name from another folder.
  const local = gems.filter(({ name, folder }) =>
    entries.some(({ owner, remote }) => owner === name && foldersUp(folder).includes(remote ?? ""))
  );
  const byName = new Map<string | undefined, Gem>(local.map((gem) => [gem.name, gem]));
  return entries.flatMap(({ name, place, owner }): Replacement | [] => {
    const change = changeAt(byName.get(name)?.version);
    if (change === undefined) return [];
    const version = toGemVersion(change.version);
    // A platform may follow the version: "1.0.0-java".
    const locked = /^\d[\w.]*/.exec(place.text)?.[0];
    if (locked) return { place: slicePlace(place, 0, locked.length), text: version, cause: change.cause };

    const dependent = byName.get(owner);
    const copied = dependencies.filter((each) =>
      each.name === name && each.range && lockedRange(each.range.text) === place.text
    );
    // DEPENDENCIES has the ranges of the Gemfile, and those dev dependencies of a gemspec that it does not name.
    const source = owner === undefined
      ? copied.find(({ range }) => `${range?.file}.lock` === place.file) ??
        copied.find(({ kind }) => kind === "dev")
      : copied.find(({ range }) => range?.file === dependent?.gemspec);
    const changed = changeAt(source?.range);
    if (changed) return { place, text: lockedRange(changed.text), cause: changed.cause };
    // Gems that are released together often depend on each other at their own VERSION.
    const isOwnVersion = source === undefined && place.text === `= ${toGemVersion(change.place.text)}` &&
      changeAt(dependent?.version)?.version === change.version;
    return isOwnVersion ? { place, text: `= ${version}`, cause: change.cause } : [];
  });
}

export async function updateLockfiles(changes: ManifestChanges): Promise<Replacement[]> {
  const { files, folders, changeAt } = changes;
  const gems = await readGems(files, folders);
  if (!gems.some(({ version }) => changeAt(version))) return [];
  const locks = [...files.source.tracked.keys()].filter((path) =>
    LOCKFILES.test(baseName(path).toLowerCase())
  );
  const sources = await flatMapAsync(locks, (lock) => readSource(files, lock));
  return sources.flatMap((lock) => updateEntries(readEntries(lock), gems, changes));
}
