import type { Path } from "../document.ts";

/** What each file format's module exports. */
export interface Format {
  /** Throws a Malformed. An empty file is undefined. */
  read(text: string): unknown;
  /** The offset of a path's key, or of as much of the path as exists. */
  locate(text: string, path: Path): number | undefined;
}

/** A syntax error, at a line where the parser knows it. */
export class Malformed extends Error {
  constructor(reason: string, readonly line?: number) {
    super(reason);
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
