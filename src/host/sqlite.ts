// The one module that knows node:sqlite, which is built into Deno and into Node from 22.13.
import type { DatabaseSync, StatementSync } from "node:sqlite";
import { Failure, type FailureKind, reasonOf } from "../failure.ts";
import { requireRuntime } from "./oldest.ts";
import { runtime } from "./runtime.ts";

export type Value = string | number | null;

const BUSY_MILLISECONDS = 5000;

/** The runtime has no SQLite. */
export class NoSqlite extends Failure {}

/** By SQLite's wording, since Deno does not pass on its result codes. */
const CAUSES: readonly (readonly [RegExp, FailureKind, string])[] = [
  [/is locked|is busy/, "io", "is locked by another program; try again when that has finished"],
  [
    /not a database|malformed|no such (?:table|column)|has no column|unsupported file format/,
    "state",
    "is damaged, and was left as it is; restore it from a backup, or move it away to start afresh",
  ],
  [/readonly/, "permission", "is read-only"],
  [/unable to open/, "permission", "cannot be opened; check its permissions and those of its folder"],
  [/disk is full/, "io", "cannot grow: the disk is full"],
  // This is all that SQLite says when there is no room for the index of its log.
  [/disk I\/O error/, "io", "cannot be used: the disk is full, or failing"],
];

export async function loadSqlite(): Promise<typeof DatabaseSync> {
  if (runtime.name === "Deno") {
    try {
      requireRuntime(runtime);
    } catch (cause) {
      throw new NoSqlite("state", `the journal ${reasonOf(cause)}`, { cause });
    }
    return (await import("node:sqlite")).DatabaseSync;
  }
  const { default: process } = await import("node:process");
  const { emitWarning } = process;
  // Node calls the module experimental as it loads, which is nothing that a user can act on.
  process.emitWarning = () => {};
  try {
    return (await import("node:sqlite")).DatabaseSync;
  } catch (cause) {
    const needs = `the journal needs Node 22.13 or later, or Deno; this is Node ${process.versions.node}`;
    throw new NoSqlite("state", needs, { cause });
  } finally {
    process.emitWarning = emitWarning;
  }
}

/**
 * A connection whose every error is a Failure that names the file. Parameters are written "?" and never "?1",
 * which Node cannot bind by position before 22.20.
 */
export class Database {
  readonly #connection: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();

  private constructor(Connection: typeof DatabaseSync, readonly path: string) {
    this.#connection = this.#attempt(() => new Connection(path));
    this.execute(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}`);
  }

  static async open(path: string): Promise<Database> {
    return new Database(await loadSqlite(), path);
  }

  /** Words one of SQLite's complaints for the user. */
  failure(cause: unknown): Failure {
    const reason = reasonOf(cause);
    const [, kind, what] = CAUSES.find(([wording]) => wording.test(reason)) ??
      [undefined, "io", `cannot be used: ${reason}`];
    return new Failure(kind, `${this.path} ${what}`, { cause });
  }

  #attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (cause) {
      throw this.failure(cause);
    }
  }

  #prepare(sql: string): StatementSync {
    if (!this.#statements.has(sql)) this.#statements.set(sql, this.#connection.prepare(sql));
    return this.#statements.get(sql)!;
  }

  /** Runs any number of statements that take no values. */
  execute(sql: string): void {
    this.#attempt(() => this.#connection.exec(sql));
  }

  /** Runs one statement, and returns how many rows it changed. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.#attempt(() => this.#prepare(sql).run(...values)).changes);
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#attempt(() => this.#prepare(sql).all(...values)) as Row[];
  }

  /** The first column of every row. */
  column<T extends Value>(sql: string, ...values: Value[]): T[] {
    return this.all<Record<string, T>>(sql, ...values).map((row) => Object.values(row)[0]);
  }

  /** Makes all of the changes or none. It takes the write lock at once, so that it waits rather than fails. */
  transaction<T>(change: () => T): T {
    this.execute("BEGIN IMMEDIATE");
    try {
      const result = change();
      this.execute("COMMIT");
      return result;
    } catch (error) {
      try {
        this.#connection.exec("ROLLBACK");
      } catch {
        // After some errors SQLite has rolled back by itself.
      }
      throw error;
    }
  }

  /** Turns write-ahead logging on or off. SQLite does not apply its busy timeout to the switch, so we do. */
  async setJournalMode(mode: "WAL" | "DELETE"): Promise<void> {
    for (const deadline = Date.now() + BUSY_MILLISECONDS;;) {
      try {
        return this.execute(`PRAGMA journal_mode = ${mode}`);
      } catch (error) {
        if (Date.now() > deadline || !reasonOf(error).includes("is locked")) throw error;
        await new Promise((done) => setTimeout(done, 5 + Math.random() * 20));
      }
    }
  }

  close(): void {
    this.#attempt(() => this.#connection.close());
  }
}
