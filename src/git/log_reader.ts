import { Failure } from "../failure.ts";
import { LIMITS } from "../limits.ts";
import { type Change, ChangeReader, type DiffRequest } from "./change.ts";

export interface LogEntry {
  readonly sha: string;
  readonly parents: readonly string[];
  /** The placeholders that were asked for, in order. */
  readonly fields: readonly string[];
  readonly message: string;
  /** The message passed the size limit, and only its start is here. */
  readonly oversized: boolean;
  readonly change: Change | undefined;
}

const OVERSIZED_START = 4096;
const NONE: readonly string[] = [];

/**
 * The `--format` that LogReader reads. Git never prints a zero byte in a message or at the start of a diff
 * line, so no commit can forge these marks.
 */
export function logFormat(fields: readonly string[]): string {
  return `%x00%H %P%n${fields.map((field) => `${field}%n`).join("")}%B%x00`;
}

/** Splits the output of `git log` or `git diff`, cut into chunks anywhere, into entries. */
export class LogReader {
  /** The unfinished record or diff line from earlier chunks. */
  #pending = "";
  #inRecord = false;
  #oversized = false;
  #midLine = false;
  #entry: LogEntry | undefined;
  #diff: ChangeReader | undefined;

  constructor(
    private readonly fieldCount: number,
    private readonly request: DiffRequest | undefined,
    private readonly onEntry: (entry: LogEntry) => void,
  ) {}

  /** Reads a bare diff, with no record before it, into the given reader. */
  static ofDiff(diff: ChangeReader): LogReader {
    const reader = new LogReader(0, undefined, () => {});
    reader.#diff = diff;
    return reader;
  }

  push(chunk: string): void {
    for (let at = 0; at < chunk.length;) {
      if (this.#inRecord) {
        at = this.#readRecord(chunk, at);
      } else if (chunk.charCodeAt(at) === 0 && this.#pending === "" && !this.#midLine) {
        this.#emit();
        this.#inRecord = true;
        at++;
      } else {
        at = this.#readLine(chunk, at);
      }
    }
  }

  end(): void {
    if (this.#inRecord) throw new Failure("io", "git's output ended in the middle of a commit");
    this.#emit();
  }

  #emit(): void {
    if (this.#entry !== undefined) this.onEntry(this.#entry);
    this.#entry = undefined;
  }

  #readRecord(chunk: string, at: number): number {
    const stop = chunk.indexOf("\0", at);
    if (!this.#oversized) this.#pending += chunk.slice(at, stop < 0 ? undefined : stop);
    if (this.#pending.length > LIMITS.messageBytes + OVERSIZED_START) {
      this.#pending = this.#pending.slice(0, OVERSIZED_START);
      this.#oversized = true;
    }
    if (stop < 0) return chunk.length;
    this.#diff = this.request && new ChangeReader(this.request);
    this.#entry = this.#entryOf(this.#pending);
    this.#pending = "";
    this.#inRecord = this.#oversized = false;
    return stop + 1;
  }

  #entryOf(record: string): LogEntry {
    const space = record.indexOf(" ");
    let end = record.indexOf("\n");
    if ((space !== 40 && space !== 64) || end < space) {
      throw new Failure("io", "git's output is not a log of commits");
    }
    const hashes = record.slice(space + 1, end);
    const fields = this.fieldCount === 0 ? NONE : Array.from({ length: this.fieldCount }, () => {
      const start = end + 1;
      end = record.indexOf("\n", start);
      return record.slice(start, end);
    });
    return {
      sha: record.slice(0, space),
      parents: hashes.length > space ? hashes.split(" ") : hashes === "" ? NONE : [hashes],
      fields,
      message: record.slice(end + 1),
      oversized: this.#oversized || record.length - end - 1 > LIMITS.messageBytes,
      change: this.#diff?.change,
    };
  }

  #readLine(chunk: string, at: number): number {
    const stop = chunk.indexOf("\n", at);
    if (this.#diff !== undefined) {
      this.#pending += chunk.slice(at, stop < 0 ? undefined : stop);
      if (stop < 0 && this.#pending.length < LIMITS.diffLineLength) return chunk.length;
      if (this.#midLine) this.#diff.continuation(this.#pending);
      else this.#diff.line(this.#pending);
      // The pieces of a very long line overlap, so that a match on a seam is still found.
      this.#pending = stop < 0 ? this.#pending.slice(-OVERSIZED_START) : "";
    }
    this.#midLine = stop < 0;
    return stop < 0 ? chunk.length : stop + 1;
  }
}
