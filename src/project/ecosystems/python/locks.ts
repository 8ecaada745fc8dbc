// uv.lock and poetry.lock. Both hold the version of each project that comes from a folder.
import { applyEdits } from "../../edits.ts";
import { folderOf, pathFrom, type ProjectFiles } from "../../files.ts";
import { type Located, matchesIn, readSource, unlessBroken } from "../../formats/located.ts";
import { readLockedPackages } from "../../formats/toml.ts";
import type { ManifestChange, ManifestChanges, Replacement } from "../ecosystem.ts";
import { updateRange } from "../ranges.ts";
import { parseRequirements } from "./dependencies.ts";
import { PYTHON_RANGES, requirePep440 } from "./pep440.ts";
import { poetryHash } from "./poetry_hash.ts";
import { mainVersionPlace } from "./project.ts";
import { moduleName } from "./source.ts";

const LOCKS = ["uv.lock", "poetry.lock"];
const FROM_A_FOLDER = /\b(?:editable|virtual|directory)\b/;

/** The folder that a locked package comes from, if it is not downloaded. */
function sourcePath(locked: Located): string | undefined {
  const source = locked.get("source");
  if (source.get("type").text === "directory") return source.get("url").text;
  return ["editable", "virtual", "directory"].flatMap((kind) => source.get(kind).texts)[0];
}

/** A changed range in the pyproject.toml in the folder `from`, on the sibling `name`. */
interface RangeChange extends ManifestChange {
  readonly from: string;
  readonly name: string;
}

/** Poetry copies a locked project's ranges in its own spelling, so they are updated and not replaced. */
function updateCopiedRanges(locked: Located, changes: readonly RangeChange[]): Replacement[] {
  const required = locked.get("dependencies").entries.flatMap(([name, { items }]) =>
    items.map((item) => ({ name, range: item.place ?? item.get("version").place }))
  );
  const extras = parseRequirements(locked.get("extras").values, "runtime");
  return [...required, ...extras].flatMap(({ name, range }) => {
    const change = changes.find((each) => moduleName(each.name) === moduleName(name));
    const text = range && change && updateRange(PYTHON_RANGES, range.text, change.version, "raise");
    return text ? { place: range, text, cause: change.cause } : [];
  });
}

/** The hash changes only if it was right before, so that an outdated lock file stays outdated. */
async function updateContentHash(
  files: ProjectFiles,
  lock: string,
  changes: readonly RangeChange[],
): Promise<Replacement[]> {
  const [place] = matchesIn(await readSource(files, lock), /^content-hash = "(\w+)"/dgm);
  if (place === undefined || changes.length === 0) return [];
  const before = await files.read(changes[0].place.file);
  const after = applyEdits(before, changes.map(({ place, text }) => ({ ...place, text })));
  for (const withGroups of [true, false]) {
    if (await poetryHash(before, withGroups) !== place.text) continue;
    return [{ place, text: await poetryHash(after, withGroups), cause: changes[0].cause }];
  }
  return [];
}

export async function updateLockfiles(changes: ManifestChanges): Promise<Replacement[]> {
  const { files, folders, dependencies, changeAt } = changes;
  const released = new Map<string, ManifestChange>();
  for (const folder of folders) {
    const change = changeAt(await mainVersionPlace(files, folder));
    if (change) released.set(folder, change);
  }
  if (released.size === 0) return [];
  const ranges = dependencies.flatMap(({ from, name, range }): RangeChange | [] => {
    const change = changeAt(range);
    return change ? { ...change, from, name } : [];
  });
  const rangesIn = (folder: string): RangeChange[] => ranges.filter(({ from }) => from === folder);
  const own = new Set(
    folders.flatMap((folder) => LOCKS.flatMap((name) => files.nearest(folder, name) ?? [])),
  );
  const found: Replacement[] = [];
  // A project outside the workspace, such as the docs or an example, may lock a path to a member too.
  // A malformed lock file out there is a test fixture.
  for (const lock of LOCKS.flatMap((name) => files.named(name))) {
    const reading = readLockedPackages(files, lock, (table) => FROM_A_FOLDER.test(table));
    for (const locked of await (own.has(lock) ? reading : unlessBroken(reading)) ?? []) {
      const path = sourcePath(locked);
      if (path === undefined) continue;
      const folder = pathFrom(folderOf(lock), path);
      found.push(...updateCopiedRanges(locked, rangesIn(folder)));
      const change = released.get(folder);
      const { place } = locked.get("version");
      if (change && place) found.push({ ...change, place, text: requirePep440(change.version, lock) });
    }
    found.push(...await updateContentHash(files, lock, rangesIn(folderOf(lock))));
  }
  return found;
}
