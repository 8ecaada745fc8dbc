// Cargo.lock, which has the version of every crate that its workspace reaches.
import { groupBy } from "../../../group_by.ts";
import type { ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { placesOf, slicePlace } from "../../formats/located.ts";
import { readLockedPackages } from "../../formats/toml.ts";
import { type ManifestChanges, replaceCopies, type Replacement } from "../ecosystem.ts";
import { allDependencies, readCrates, readOutsideCrates } from "./crate.ts";

/** `released` has the new versions by crate name. */
async function updateCargoLock(
  files: ProjectFiles,
  lock: string,
  released: ReadonlyMap<string | undefined, Replacement | undefined>,
): Promise<Replacement[]> {
  const found: Replacement[] = [];
  const isAffected = (table: string): boolean =>
    !/^source\b/m.test(table) || [...table.matchAll(/"([\w-]+) \d/g)].some(([, name]) => released.get(name));
  for (const locked of await readLockedPackages(files, lock, isAffected)) {
    const own = locked.get("source").exists ? undefined : released.get(locked.get("name").text);
    if (own) found.push(...replaceCopies(own, locked.get("version")));
    // Where the lock has two crates of one name, "name version" tells them apart.
    for (const place of placesOf(...locked.get("dependencies").items)) {
      const [name, version, source] = place.text.split(" ");
      const change = released.get(name);
      if (change === undefined || source !== undefined || change.place.text !== version) continue;
      found.push({ ...change, place: slicePlace(place, name.length + 1) });
    }
  }
  return found;
}

export async function updateLockfiles({ files, folders, changeAt }: ManifestChanges): Promise<Replacement[]> {
  const crates = await readCrates(files, folders);
  if (![...crates.values()].some(({ version }) => changeAt(version))) return [];
  const all = [...crates.values(), ...await readOutsideCrates(files, crates)];
  const byLock = groupBy(all, ({ folder }) => files.nearest(folder, "Cargo.lock"));
  return flatMapAsync(byLock, ([lock, own]) => {
    if (lock === undefined) return [];
    // Each lock gets only the crates that its workspace reaches, since another may have its own of the same name.
    const reached = new Set(own);
    for (const crate of reached) {
      for (const { folder } of allDependencies(crate)) reached.add(crates.get(folder) ?? crate);
    }
    const released = new Map([...reached].map(({ name, version }) => [name, changeAt(version)]));
    return updateCargoLock(files, lock, released);
  });
}
