// Finds entries by what git knows: a revision, a file's history, or the commits that wrote its lines.
import { Failure } from "../failure.ts";
import { blame, type Blamed, commitsTouching } from "../git/blame.ts";
import type { Repository } from "../git/git.ts";
import { resolveCommit } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { basename, join } from "../host/paths.ts";
import type { JournalEntry } from "./entry.ts";
import { type Location, rootOf, storedPath } from "./location.ts";
import { scoresOf } from "./store/figures.ts";
import { type Store, withStore } from "./store/open.ts";
import {
  answeredAmong,
  type EntryFilter,
  findEntries,
  idsMentioning,
  idsOfCommit,
  idsOfFile,
} from "./store/read.ts";

/** The store is asked first, as it remembers commits that git has since dropped. */
async function idsOfRevision(store: Store, repository: Repository, revision: string): Promise<string[]> {
  if (!/^[0-9a-f]+$/i.test(revision)) return idsOfCommit(store, await resolveCommit(repository, revision));
  const ids = idsOfCommit(store, revision.toLowerCase());
  if (ids.length > 0) return ids;
  const named = await resolveCommit(repository, revision).catch(() => undefined);
  return named === undefined ? [] : idsOfCommit(store, named);
}

/** The entries that pass a filter and, if a revision is given, are about its commit. Newest first. */
export function listEntries(
  location: Location,
  filter: EntryFilter,
  revision?: string,
): Promise<JournalEntry[]> {
  return withStore(location, async (store) => {
    const ids = revision === undefined
      ? undefined
      : await idsOfRevision(store, location.repository, revision);
    return findEntries(store, { ...filter, ids });
  });
}

export interface FileHistory {
  readonly path: string;
  /** Its complexity at each save, oldest first. */
  readonly scores: readonly number[];
  /** The answered entries that are about it, name it, or belong to its commits. */
  readonly entries: readonly JournalEntry[];
}

export async function fileHistory(location: Location, typed: string): Promise<FileHistory> {
  const [root, path] = [rootOf(location), storedPath(location, typed)];
  const commits = await commitsTouching({ ...location.repository, path: root }, path);
  return await withStore(location, (store) => ({
    path,
    scores: scoresOf(store, root, path),
    entries: answeredAmong(store, [
      ...idsOfFile(store, path),
      ...idsMentioning(store, basename(path)),
      ...commits.flatMap((sha) => idsOfCommit(store, sha)),
    ]),
  }));
}

export interface BlamedEntries {
  /** Undefined for the whole file. */
  readonly line: number | undefined;
  readonly commits: readonly { readonly commit: Blamed; readonly entries: readonly JournalEntry[] }[];
  /** Entries about the file itself, such as the watcher's. None for a single line. */
  readonly notes: readonly JournalEntry[];
}

function parsePlace(location: Location, place: string): { path: string; line?: number } {
  const [, file, line] = /^(.+?):(\d{1,9})(?::\d+)?$/s.exec(place) ?? [];
  const whole = storedPath(location, place);
  if (file === undefined || fileInfo(join(rootOf(location), whole))) return { path: whole };
  if (Number(line) === 0) throw new Failure("usage", "lines are counted from 1");
  return { path: storedPath(location, file), line: Number(line) };
}

/** The answered entries of the commits that wrote a place, which is FILE or FILE:LINE. */
export async function entriesBehind(location: Location, place: string): Promise<BlamedEntries> {
  const { path, line } = parsePlace(location, place);
  const commits = await blame({ ...location.repository, path: rootOf(location) }, path, line);
  return await withStore(location, (store) => ({
    line,
    commits: commits.map((commit) => ({
      commit,
      entries: commit.sha === undefined ? [] : answeredAmong(store, idsOfCommit(store, commit.sha)),
    })),
    notes: line === undefined ? answeredAmong(store, idsOfFile(store, path)) : [],
  }));
}
