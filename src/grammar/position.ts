import { characterCount } from "../text/characters.ts";

/** Both count from 1, and the column counts characters. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The offset at which the line around an offset starts. */
export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset at which the line around an offset ends, before its newline. */
export function lineEnd(text: string, offset: number): number {
  const found = text.indexOf("\n", offset);
  return found < 0 ? text.length : found;
}

export function positionOf(text: string, offset: number): Position {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return { line, column: characterCount(text.slice(lineStart(text, offset), offset)) + 1 };
}
