import { attempt } from "../../host/errors.ts";
import { fileInfo, makeFolder, writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { Database, loadSqlite } from "../../host/sqlite.ts";
import type { Location } from "../location.ts";
import { migrate } from "./migrations.ts";

export type Store = Database;

/** Makes the journal's folder, for its owner's eyes only and, inside a working tree, hidden from git. */
export function makeJournalFolder({ folder, commonFolder }: Location): void {
  if (fileInfo(folder)) return;
  makeFolder(folder);
  if (runtime.os !== "windows") attempt(`protect ${folder}`, () => runtime.chmod(folder, 0o700));
  if (!folder.startsWith(`${commonFolder}/`)) writeAtomically(join(folder, ".gitignore"), "*\n");
}

async function openAndRun<T>(path: string, work: (store: Store) => T | Promise<T>): Promise<T> {
  const store = await Database.open(path);
  try {
    await migrate(store);
    return await work(store);
  } finally {
    store.close();
  }
}

/** Works on the store, making it if need be. */
export async function withWritableStore<T>(
  location: Location,
  work: (store: Store) => T | Promise<T>,
): Promise<T> {
  // A runtime that cannot make the store must not leave its folder behind.
  await loadSqlite();
  makeJournalFolder(location);
  return await openAndRun(location.store, work);
}

/** Works on the store or, if there is none yet, on an empty one that leaves no file. */
export function withStore<T>(location: Location, work: (store: Store) => T | Promise<T>): Promise<T> {
  return openAndRun(fileInfo(location.store) ? location.store : ":memory:", work);
}
