import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { type Layout, layoutOf } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { expandHome } from "../host/home.ts";
import { basename, dirname, join, relative, resolve } from "../host/paths.ts";

const STORE = "store.db";
export const PAUSE = "pause";

/** A folder at the top of the working tree in which a journal may already be kept. */
export interface LegacyStoreDir {
  readonly name: string;
  /** Whether a journal that does not exist yet starts there too. */
  readonly preferred?: boolean;
}

/** Where a repository's journal is. Every path is absolute, and none need exist yet. */
export interface Location extends Layout {
  readonly repository: Repository;
  /** Holds the store and, unless the config says otherwise, exports and reflections. */
  readonly folder: string;
  readonly store: string;
  readonly pause: string;
  /** Every folder that could hold a part of the journal. */
  readonly folders: readonly string[];
}

/** A link could have come with a clone, and would lead our writing anywhere. */
function holds(folder: string, name: string): boolean {
  const kindOf = (path: string): string | undefined => fileInfo(path, { followLinks: false })?.kind;
  return kindOf(folder) === "folder" && kindOf(join(folder, name)) === "file";
}

export async function locateJournal(
  repository: Repository,
  legacyDir?: LegacyStoreDir,
  known?: Layout,
): Promise<Location> {
  const layout = known ?? await layoutOf(repository);
  const own = join(layout.commonFolder, "commitwright-journal");
  const mainRoot = basename(layout.commonFolder) === ".git" ? dirname(layout.commonFolder) : undefined;
  const roots = [...new Set([layout.root, mainRoot])].filter((root) => root !== undefined);
  const legacyFolders = legacyDir ? roots.map((root) => join(root, legacyDir.name)) : [];
  const folders = [...legacyFolders, own];
  const fresh = legacyDir?.preferred ? legacyFolders.at(-1) ?? own : own;
  const folder = folders.find((each) => holds(each, STORE)) ?? fresh;
  const pause = join(folders.find((each) => holds(each, PAUSE)) ?? folder, PAUSE);
  return { ...layout, repository, folder, store: join(folder, STORE), pause, folders };
}

/** Every folder of the journal that exists: what `remove --all` deletes. */
export async function journalPaths(repository: Repository, legacyDir?: LegacyStoreDir): Promise<string[]> {
  return (await locateJournal(repository, legacyDir)).folders.filter((path) => fileInfo(path));
}

/** The stores that exist beside the one in use. */
export function unusedStores({ store, folders }: Location): string[] {
  return folders.map((folder) => join(folder, STORE)).filter((other) => other !== store && fileInfo(other));
}

/** A folder that the config names, from the top of the working tree, or else one beside the store. */
export function outputFolder(location: Location, configured: string | undefined, fallback: string): string {
  if (configured === undefined) return join(location.folder, fallback);
  return resolve(rootOf(location), expandHome(configured));
}

/** The folder that the paths in the store start from. */
export function rootOf({ root, commonFolder }: Location): string {
  return root ?? commonFolder;
}

/** A path that the user typed, as the store keeps it. */
export function storedPath(location: Location, typed: string): string {
  const path = relative(rootOf(location), resolve(location.repository.path ?? ".", typed));
  if (path === "" || /^\.\.(?:\/|$)/.test(path)) {
    throw new Failure("usage", `"${typed}" is not a file inside ${rootOf(location)}`);
  }
  return path;
}
