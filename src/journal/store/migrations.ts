// The store's format, as the steps that lead to it. `PRAGMA user_version` counts the steps taken.
// A released step is never edited. Steps only add, and use nothing that a plain build of SQLite lacks, so
// that any program which knows the first three tables can go on reading and writing them.
import { Failure } from "../../failure.ts";
import { isOnNetworkShare } from "../../host/network_share.ts";
import { dirname } from "../../host/paths.ts";
import type { Database } from "../../host/sqlite.ts";

function coreTables(database: Database): void {
  database.execute(`
    CREATE TABLE IF NOT EXISTS events (
      id TEXT PRIMARY KEY,
      hook TEXT NOT NULL,
      occurred_at INTEGER NOT NULL,
      skipped INTEGER DEFAULT 0,
      commit_msg TEXT,
      commit_hash TEXT,
      related_commit TEXT
    );
    CREATE TABLE IF NOT EXISTS answers (
      id TEXT PRIMARY KEY,
      event_id TEXT NOT NULL REFERENCES events(id),
      question TEXT NOT NULL,
      answer TEXT NOT NULL,
      tag TEXT DEFAULT ''
    );
    CREATE TABLE IF NOT EXISTS complexity_history (
      id TEXT PRIMARY KEY,
      path TEXT NOT NULL,
      score REAL NOT NULL,
      recorded_at INTEGER NOT NULL
    );`);
  // The oldest stores that we take over lack these.
  const late = [["events", "commit_hash", ""], ["events", "related_commit", ""], [
    "answers",
    "tag",
    "DEFAULT ''",
  ]];
  for (const [table, column, rest] of late) {
    if (database.column("SELECT name FROM pragma_table_info(?)", table).includes(column)) continue;
    database.execute(`ALTER TABLE ${table} ADD COLUMN ${column} TEXT ${rest}`);
  }
}

function sideTables(database: Database): void {
  database.execute(`
    CREATE INDEX events_by_time ON events (occurred_at);
    CREATE INDEX events_by_hook ON events (hook, skipped, occurred_at);
    CREATE INDEX events_by_commit ON events (commit_hash);
    CREATE INDEX events_by_related ON events (related_commit) WHERE related_commit IS NOT NULL;
    CREATE INDEX answers_by_event ON answers (event_id);
    CREATE INDEX complexity_by_path ON complexity_history (path, recorded_at);
    CREATE INDEX complexity_by_time ON complexity_history (recorded_at);

    CREATE TABLE asked (event_id TEXT NOT NULL, question TEXT NOT NULL);
    CREATE INDEX asked_by_event ON asked (event_id);

    CREATE TABLE event_files (event_id TEXT PRIMARY KEY, path TEXT NOT NULL, detail TEXT);

    CREATE TABLE former_commits (
      commit_hash TEXT NOT NULL,
      event_id TEXT NOT NULL,
      PRIMARY KEY (commit_hash, event_id)
    ) WITHOUT ROWID;`);
}

/** Triggers empty an event's words whoever changes it, and the next search fills them in. */
function searchTables(database: Database): void {
  const stale = (id: string): string =>
    `DELETE FROM search_words WHERE event_id = ${id}; INSERT INTO search_words (event_id) VALUES (${id});`;
  database.execute(`
    CREATE TABLE search_words (id INTEGER PRIMARY KEY, event_id TEXT UNIQUE, occurred_at INTEGER, words TEXT);
    CREATE INDEX search_words_stale ON search_words (id) WHERE words IS NULL;
    CREATE INDEX search_words_by_time ON search_words (occurred_at);
    INSERT INTO search_words (event_id) SELECT id FROM events ORDER BY rowid;

    CREATE TABLE search_index (word TEXT, entry INTEGER, PRIMARY KEY (word, entry)) WITHOUT ROWID;
    CREATE INDEX search_index_by_entry ON search_index (entry);
    CREATE TRIGGER words_removed AFTER DELETE ON search_words BEGIN
      DELETE FROM search_index WHERE entry = old.id;
    END;

    CREATE TRIGGER event_added AFTER INSERT ON events BEGIN ${stale("new.id")} END;
    CREATE TRIGGER event_changed AFTER UPDATE OF commit_msg, occurred_at ON events BEGIN ${
    stale("new.id")
  } END;
    CREATE TRIGGER event_removed AFTER DELETE ON events BEGIN
      DELETE FROM search_words WHERE event_id = old.id;
      DELETE FROM asked WHERE event_id = old.id;
      DELETE FROM event_files WHERE event_id = old.id;
      DELETE FROM former_commits WHERE event_id = old.id;
    END;
    CREATE TRIGGER answer_added AFTER INSERT ON answers BEGIN ${stale("new.event_id")} END;
    CREATE TRIGGER answer_changed AFTER UPDATE ON answers BEGIN ${stale("new.event_id")} END;
    CREATE TRIGGER answer_removed AFTER DELETE ON answers BEGIN ${stale("old.event_id")} END;`);
}

/** Links by content, and edits. The fingerprints of earlier entries start empty, and are taken from git later. */
function linkTables(database: Database): void {
  database.execute(`
    CREATE INDEX former_commits_by_event ON former_commits (event_id);
    CREATE INDEX event_files_by_path ON event_files (path);

    CREATE TABLE event_sources (
      event_id TEXT NOT NULL,
      commit_hash TEXT NOT NULL,
      PRIMARY KEY (event_id, commit_hash)
    ) WITHOUT ROWID;
    CREATE INDEX event_sources_by_commit ON event_sources (commit_hash);
    INSERT OR IGNORE INTO event_sources
      SELECT id, commit_hash FROM events WHERE commit_hash != '' AND id IN (SELECT event_id FROM answers);

    CREATE TABLE fingerprints (id INTEGER PRIMARY KEY, commit_hash TEXT NOT NULL UNIQUE, content TEXT);
    CREATE INDEX fingerprints_missing ON fingerprints (id) WHERE content IS NULL;
    INSERT OR IGNORE INTO fingerprints (commit_hash)
      SELECT commit_hash FROM events WHERE id IN (SELECT event_id FROM event_sources) ORDER BY occurred_at;
    CREATE TABLE fingerprint_index (line INTEGER, fingerprint INTEGER, PRIMARY KEY (line, fingerprint)) WITHOUT ROWID;

    CREATE TABLE waiting_events (event_id TEXT PRIMARY KEY, git_folder TEXT NOT NULL, work TEXT NOT NULL);
    CREATE TABLE edited_events (event_id TEXT PRIMARY KEY, edited_at REAL NOT NULL);
    CREATE TABLE deleted_events (event_id TEXT PRIMARY KEY) WITHOUT ROWID;

    CREATE TRIGGER event_unlinked AFTER DELETE ON events BEGIN
      DELETE FROM event_sources WHERE event_id = old.id;
      DELETE FROM waiting_events WHERE event_id = old.id;
      DELETE FROM edited_events WHERE event_id = old.id;
    END;`);
}

export const MIGRATIONS: readonly ((database: Database) => void)[] = [
  coreTables,
  sideTables,
  searchTables,
  linkTables,
];

/** The store's version, unless it is one that we must not touch. */
function usableVersion(database: Database): number {
  const [version] = database.column<number>("PRAGMA user_version");
  if (version > MIGRATIONS.length) {
    throw new Failure(
      "state",
      `${database.path} has format ${version}, from a newer commitwright; this one reads formats up to ` +
        `${MIGRATIONS.length}, and left it untouched. Upgrade commitwright`,
    );
  }
  const tables = version > 0 ? [] : database.column("SELECT name FROM sqlite_master WHERE type = 'table'");
  if (version < 0 || (tables.length > 0 && !tables.includes("events"))) {
    throw new Failure("state", `${database.path} is a database, but not a journal; it was left untouched`);
  }
  return version;
}

/**
 * Write-ahead logging shares memory between processes, so two machines that use it on one file corrupt it. A
 * store that does without stays so, or the machine that serves a share would turn it on again. On macOS, SQLite
 * itself declines it on a share.
 */
async function chooseJournalMode(database: Database, isNew: boolean): Promise<void> {
  const [mode] = database.column<string>("PRAGMA journal_mode");
  if (mode === "memory" || (mode !== "wal" && !isNew)) return;
  await database.setJournalMode(await isOnNetworkShare(dirname(database.path)) ? "DELETE" : "WAL");
}

/** Brings a store to the current format in one transaction. */
export async function migrate(database: Database): Promise<void> {
  const version = usableVersion(database);
  // Changing a damaged file would make it harder to recover.
  if (version < MIGRATIONS.length && database.column("PRAGMA quick_check(1)")[0] !== "ok") {
    throw database.failure("malformed");
  }
  await chooseJournalMode(database, version < MIGRATIONS.length);
  if (version === MIGRATIONS.length) return;
  database.transaction(() => {
    // Another process may have done it while we waited for the lock.
    for (const step of MIGRATIONS.slice(usableVersion(database))) step(database);
    database.execute(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}
