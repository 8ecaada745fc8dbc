// A file is remembered as a hash of each line, so that watching a large tree does not hold its text.
import { hash } from "../../text/hash.ts";

export interface Snapshot {
  /** One for each line that is not blank, without its layout. */
  readonly lines: Int32Array;
  /** Of the whole file without its layout or line breaks: a formatter leaves it as it was. */
  readonly content: number;
}

export interface SnapshotDiff {
  readonly added: readonly string[];
  readonly removed: number;
}

const LAYOUT = /[\s"'`,;()]/g;

const isFilled = (line: string): boolean => /\S/.test(line);

export function snapshotOf(lines: readonly string[]): Snapshot {
  const bare = lines.filter(isFilled).map((line) => line.replace(LAYOUT, ""));
  return {
    lines: Int32Array.from(bare, (line) => hash(line)),
    content: bare.reduce((seed, line) => hash(line, seed), hash("")),
  };
}

/** The lines that are new, and how many are gone. Moving or reformatting lines is neither. */
export function editBetween(before: Snapshot, after: Snapshot, lines: readonly string[]): SnapshotDiff {
  if (before.content === after.content) return { added: [], removed: 0 };
  const unmatched = new Map<number, number>();
  for (const line of before.lines) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  const added = lines.filter(isFilled).filter((_, index) => {
    const left = unmatched.get(after.lines[index]) ?? 0;
    if (left > 0) unmatched.set(after.lines[index], left - 1);
    return left === 0;
  });
  return { added, removed: before.lines.length - (after.lines.length - added.length) };
}
