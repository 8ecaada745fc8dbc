import { compactArray } from "../lazy_array.ts";
import { mapLineBatches, withPlainLineEnds } from "../text/lines.ts";
import { all, choice, type Cursor, end, literal, mistake, optional, repeated } from "./combinators.ts";
import {
  type Commit,
  type Fault,
  type Footer,
  isBreakingFooter,
  type Part,
  partOf,
  type Syntax,
} from "./commit.ts";
import { blankLine, bodyLines, footers } from "./footers.ts";
import { type Header, header } from "./header.ts";
import { prefixedHeader } from "./prefix.ts";
import { wrapperLength } from "./squash.ts";
import { newline, restOfLine, spaces } from "./tokens.ts";
import { trailerBlock } from "./trailers.ts";

const leadingBlankLines = repeated(blankLine);
const isLowerCase = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const nothingLeft = all(optional(spaces), end);
const NO_FOOTERS: readonly Footer[] = [];

/** gap = newline, blank line */
const anyGap = all(
  newline,
  choice(blankLine, nothingLeft, (cursor) => {
    const { at } = cursor;
    mistake("missing-blank-line", restOfLine)(cursor);
    cursor.at = at;
    return true;
  }),
);

const gap = choice(literal("\n\n"), anyGap);

/** Removes what editors and systems add without the author's say: byte-order mark, CR, the final newline. */
function normalise(message: string): string {
  let text = message.charCodeAt(0) === 0xfeff ? message.slice(1) : message;
  if (text.includes("\r")) text = withPlainLineEnds(text, /\r\r?\n/).replace(/\r\r?$/, "");
  if (text.endsWith("\n")) text = text.slice(0, -1);
  // A lone CR ends a line only in a message that has no other line ends.
  if (!text.includes("\r") || text.includes("\n")) return text;
  return mapLineBatches(text, (batch) => batch.split("\r").join("\n"), "\r");
}

/** The body between two offsets. The blank line before the footers is not stray, nor is an indent. */
function bodyBetween(text: string, from: number, to: number): Part | undefined {
  const gapLength = to === text.length ? 0 : text.startsWith("\n\n", to - 2) ? 2 : 1;
  const found = partOf(text, from, Math.max(from, to - gapLength));
  if (found.text === "") return undefined;
  if (found.start === from) return found;
  const start = text.lastIndexOf("\n", found.start) + 1;
  return { ...found, text: text.slice(start, found.end), start };
}

/** `spans` holds the start and the end of each breaking footer that has no text. There may be a million. */
function withEmptyNotes(faults: readonly Fault[], spans: readonly number[]): readonly Fault[] {
  return compactArray(faults.length + spans.length / 2, (index): Fault => {
    const at = 2 * (index - faults.length);
    return at < 0 ? faults[index] : { kind: "empty-breaking-note", start: spans[at], end: spans[at + 1] };
  });
}

/** Reads a message. Told that its commit has one parent, it reads through a forge's squash wrapper. */
export type MessageParser = (message: string, parents?: number) => Commit;

const PLAIN: Syntax = {};

/**
 * message = [ wrapper ], header, [ gap, [ body ], footers ]
 *
 * Never throws. What is wrong is listed in `faults`, and the rest is still read.
 */
export function parse(message: string, syntax = PLAIN, parents?: number): Commit {
  const text = normalise(message);
  const wrapper = parents === 1 ? wrapperLength(text) : 0;
  const cursor: Cursor = { text, at: wrapper, end: text.length, faults: [], trailersStart: text.length };
  const { faults } = cursor;

  if (!isLowerCase(text.charCodeAt(wrapper))) leadingBlankLines(cursor);
  const lineStart = cursor.at;
  restOfLine(cursor);
  const line = partOf(text, lineStart, cursor.at);

  let parts: Header = {};
  if (line.text === "") {
    faults.push({ kind: "empty-message", start: lineStart, end: lineStart });
  } else {
    cursor.at = lineStart;
    cursor.end = line.outerEnd;
    parts = syntax.prefix ? prefixedHeader(cursor, syntax.prefix) : header(cursor)!;
    cursor.end = text.length;
  }

  let body: Part | undefined;
  let found = NO_FOOTERS;
  let breaking = parts.mark !== undefined;
  let emptyNotes: number[] | undefined;
  if (gap(cursor)) {
    const bodyStart = cursor.at;
    const block = text.includes(":", bodyStart) ? trailerBlock(text) : undefined;
    if (block && block.start >= bodyStart) {
      cursor.trailersStart = block.start;
      // Git's comments below the trailers belong to none of them.
      if (!text.includes("\nBREAKING", block.end) && text.slice(block.end).trim() !== "") {
        cursor.end = block.end;
      }
    }
    bodyLines(cursor);
    body = bodyBetween(text, bodyStart, cursor.at);
    if (cursor.at < cursor.end) {
      found = footers(cursor, (footer) => {
        if (!isBreakingFooter(footer)) return;
        breaking = true;
        if (footer.value.text === "") (emptyNotes ??= []).push(footer.token.start, footer.separator.end);
      });
    }
  }

  const { prefix, type, scope, mark, description } = parts;
  return {
    text,
    syntax,
    wrapped: wrapper > 0,
    header: line,
    prefix,
    type,
    scope,
    mark,
    description,
    body,
    footers: found,
    breaking,
    faults: emptyNotes ? withEmptyNotes(faults, emptyNotes) : faults,
  };
}
