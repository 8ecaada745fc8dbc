import type { Value } from "../../host/sqlite.ts";
import type { Time } from "../calendar.ts";
import type { EventKind, JournalEntry } from "../entry.ts";
import type { Store } from "./open.ts";

/** Which entries are wanted. All that is given must hold. */
export interface EntryFilter {
  readonly kind?: EventKind;
  readonly since?: Time;
  readonly skipped?: boolean;
  readonly tag?: string;
  readonly ids?: readonly string[];
  readonly limit?: number;
}

interface EventRow {
  id: string;
  hook: EventKind;
  occurred_at: Time;
  skipped: number | null;
  commit_msg: string | null;
  commit_hash: string | null;
  related_commit: string | null;
  path: string | null;
  detail: string | null;
  answers: string;
}

/** As ranges, which the indexes serve: "g" follows every hexadecimal digit. */
const OF_COMMIT = `
  SELECT id FROM events WHERE commit_hash >= ? AND commit_hash < ? || 'g'
  UNION SELECT id FROM events WHERE related_commit >= ? AND related_commit < ? || 'g'
  UNION SELECT event_id FROM former_commits WHERE commit_hash >= ? AND commit_hash < ? || 'g'`;

/** The ids of the entries that belong to a commit, once did, or tell of its revert. The hash is in lower case. */
export function idsOfCommit(store: Store, hashStart: string): string[] {
  return store.column<string>(OF_COMMIT, ...Array<string>(6).fill(hashStart));
}

/** The ids of the entries that explain all the lines of a commit. */
export function idsWithSource(store: Store, sha: string): string[] {
  return store.column<string>("SELECT event_id FROM event_sources WHERE commit_hash = ?", sha);
}

export interface HashLink {
  readonly sha: string;
  readonly id: string;
  /** 1 if the commit is the entry's source, or the one that it is a post-mortem of. */
  readonly direct: number;
}

/** Like `idsOfCommit`, for many whole hashes at once. */
export function hashLinks(store: Store, shas: readonly string[]): HashLink[] {
  const sql = `
    WITH wanted AS (SELECT value FROM json_each(?))
    SELECT sha, id, max(direct) AS direct FROM (
      SELECT commit_hash AS sha, event_id AS id, 1 AS direct FROM event_sources WHERE commit_hash IN wanted
      UNION ALL SELECT related_commit, id, 1 FROM events WHERE related_commit IN wanted
      UNION ALL SELECT commit_hash, id, 0 FROM events WHERE commit_hash IN wanted
      UNION ALL SELECT commit_hash, event_id, 0 FROM former_commits WHERE commit_hash IN wanted
    ) GROUP BY sha, id`;
  return store.all<HashLink>(sql, JSON.stringify(shas));
}

/** The first few ids that start with a text. */
export function idsStartingWith(store: Store, start: string): string[] {
  const sql = "SELECT id FROM events WHERE id >= ? AND id < ? || char(1114111) ORDER BY id LIMIT 5";
  return store.column<string>(sql, start, start);
}

/** For those of the entries whose commit was rewritten, the other hashes that it has had. */
export function formerCommits(store: Store, ids: readonly string[]): Map<string, string[]> {
  const sql = `SELECT event_id AS id, json_group_array(commit_hash) AS hashes FROM former_commits
               WHERE event_id IN (SELECT value FROM json_each(?)) GROUP BY event_id`;
  const rows = store.all<{ id: string; hashes: string }>(sql, JSON.stringify(ids));
  return new Map(rows.map(({ id, hashes }) => [id, JSON.parse(hashes)]));
}

/** When the oldest entry was made; undefined in an empty journal. */
export function firstEntryTime(store: Store): Time | undefined {
  return store.column<Time | null>("SELECT min(occurred_at) FROM events")[0] ?? undefined;
}

function entryFromRow(row: EventRow): JournalEntry {
  const answers: [string, string, string | null][] = JSON.parse(row.answers);
  return {
    id: row.id,
    kind: row.hook,
    time: row.occurred_at,
    skipped: Boolean(row.skipped),
    message: row.commit_msg || undefined,
    commit: row.commit_hash || undefined,
    reverted: row.related_commit || undefined,
    path: row.path ?? undefined,
    detail: row.detail ?? undefined,
    answers: answers.map(([question, answer, tag]) => ({ question, answer, tag: tag ?? "" })),
  };
}

/** Newest first. */
export function findEntries(store: Store, filter: EntryFilter = {}): JournalEntry[] {
  const tests: [string, Value | undefined][] = [
    ["id IN (SELECT value FROM json_each(?))", filter.ids && JSON.stringify(filter.ids)],
    ["hook = ?", filter.kind],
    ["occurred_at >= ?", filter.since],
    ["coalesce(skipped, 0) = ?", filter.skipped === undefined ? undefined : Number(filter.skipped)],
    ["EXISTS (SELECT 1 FROM answers WHERE event_id = events.id AND tag = ? COLLATE NOCASE)", filter.tag],
  ];
  const active = tests.filter((test): test is [string, Value] => test[1] !== undefined);
  const sql = `
    SELECT id, hook, occurred_at, skipped, commit_msg, commit_hash, related_commit, path, detail,
      (SELECT json_group_array(json_array(question, answer, tag))
       FROM (SELECT * FROM answers WHERE event_id = events.id ORDER BY rowid)) AS answers
    FROM events LEFT JOIN event_files ON event_files.event_id = id
    WHERE ${active.map(([test]) => test).join(" AND ") || "1"}
    ORDER BY occurred_at DESC, events.rowid DESC LIMIT ?`;
  return store.all<EventRow>(sql, ...active.map(([, value]) => value), filter.limit ?? -1).map(entryFromRow);
}

/** Whether a commit has had its interview or its post-mortem. */
export function wasInterviewed(store: Store, commit: string): boolean {
  const sql = "SELECT 1 FROM events WHERE commit_hash = ? AND +hook IN ('interview', 'revert') LIMIT 1";
  return store.column(sql, commit).length > 0;
}

/** The questions asked in the last `count` events of a kind that asked any, newest first. */
export function recentQuestions(store: Store, kind: EventKind, count: number): string[] {
  const asked =
    "SELECT question FROM asked WHERE event_id = e.id UNION SELECT question FROM answers WHERE event_id = e.id";
  const sql = `SELECT (SELECT json_group_array(question) FROM (${asked})) FROM events e
               WHERE +hook = ? AND EXISTS (${asked}) ORDER BY occurred_at DESC, rowid DESC LIMIT ?`;
  return store.column<string>(sql, kind, count).flatMap((list) => JSON.parse(list));
}

/** Whether an event has shown any of its questions. */
export function wasAsked(store: Store, id: string): boolean {
  return store.column("SELECT 1 FROM asked WHERE event_id = ? LIMIT 1", id).length > 0;
}

/** The ids of the entries that were made about a file, or about anything in a folder. "" is the top folder. */
export function idsOfFile(store: Store, path: string): string[] {
  const inside = path === "" ? "" : `${path}/`;
  const sql = "SELECT event_id FROM event_files WHERE path = ? OR (path >= ? AND path < ? || char(1114111))";
  return store.column<string>(sql, path, inside, inside);
}

/** The ids of the entries whose text holds a file's name. */
export function idsMentioning(store: Store, name: string): string[] {
  const sql = `SELECT event_id FROM answers WHERE instr(answer, ?) OR instr(question, ?)
               UNION SELECT id FROM events WHERE instr(commit_msg, ?)`;
  return store.column<string>(sql, name, name, name);
}

/** Those of the entries that have answers, newest first. */
export function answeredAmong(store: Store, ids: readonly string[]): JournalEntry[] {
  return findEntries(store, { ids }).filter(({ answers }) => answers.length > 0);
}
