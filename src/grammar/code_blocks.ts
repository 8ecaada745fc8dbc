// Code in a message, as Markdown marks it: between fences, or indented.
import { lineEnd, lineStart } from "./position.ts";

const FENCE = /[ \t]{0,8}(`{3,}(?![^\n`]*`)|~{3,})/y;
const INDENT = / {4}| {0,3}\t/y;

/**
 * Returns a test of whether the line around an offset is code, for the lines after the one that ends at `from`. Offsets must come in
 * order, since it reads each line once.
 */
export function codeLineTest(text: string, from: number): (offset: number) => boolean {
  let fence: string | undefined;
  let fenced = false;
  let read = from;
  return (offset) => {
    for (; read < offset; read = lineEnd(text, read + 1)) {
      FENCE.lastIndex = read + 1;
      const mark = FENCE.exec(text)?.[1];
      fenced = fence !== undefined || mark !== undefined;
      fence = fence === undefined ? mark : mark?.startsWith(fence) ? undefined : fence;
    }
    INDENT.lastIndex = lineStart(text, offset);
    return fenced || INDENT.test(text);
  };
}
