import {
  ahead,
  all,
  between,
  choice,
  type Cursor,
  end,
  exactPart,
  literal,
  many,
  map,
  not,
  nothing,
  optional,
  type Parser,
  part,
  repeated,
  run,
  sequence,
} from "./combinators.ts";
import type { Footer } from "./commit.ts";
import { breakingToken, lineEnd, newline, restOfLine, spaces, word } from "./tokens.ts";

const text = ahead(all(optional(spaces), run(/\S/y)));

/** Git strips the space from a line that ends in ": ", and a missed break is the costliest error. */
const breakingSeparator = choice(literal(": "), all(literal(":"), ahead(lineEnd)));

/** separator = ": " | " #" */
const separator = choice(all(literal(": "), text), all(literal(" #"), ahead(run(/\S/y))));

const breakingOpening = all(breakingToken, breakingSeparator);

/** opening = breaking token, ": " | word, separator */
const opening = choice(all(word, separator), breakingOpening);

/** What `git cherry-pick -x` adds among the trailers. It is neither a footer nor part of one. */
const cherryPickNote = all(
  literal("(cherry picked from commit "),
  run(/[0-9a-f]+/y),
  literal(")"),
  ahead(lineEnd),
);

/** blank line = [ spaces ], newline */
export const blankLine: Parser<true> = all(optional(spaces), newline);

/** value = text, up to the next line that opens a footer */
const value = part(all(restOfLine, repeated(all(newline, not(opening), not(cherryPickNote), restOfLine))));

const betweenFooters = repeated(all(newline, optional(all(not(opening), restOfLine))));

/** footer = token, separator, value */
export const footer: Parser<Footer> = map(
  choice(
    sequence(part(breakingToken), exactPart(breakingSeparator), value),
    sequence(part(word), exactPart(separator), value),
  ),
  ([token, separator, value]) => ({ token, separator, value }),
);

/** footers = { footer } */
export const footers: Parser<Footer[]> = many(between(nothing, footer, choice(end, betweenFooters)));

const atBreakingOpening = ahead(breakingOpening);
const atOpening = ahead(opening);

/**
 * body = lines, up to the footers
 *
 * The footers are the run of paragraphs at the end that each open with a token, so "Note: …" followed by
 * prose is body. A breaking token opens them on any line. This takes one pass, where backtracking over
 * each candidate paragraph would be quadratic.
 */
export function bodyLines(cursor: Cursor): true {
  let footersStart: number | undefined;
  let opensParagraph = true;
  while (cursor.at < cursor.end) {
    if (blankLine(cursor)) {
      opensParagraph = true;
      continue;
    }
    if (atBreakingOpening(cursor)) {
      footersStart ??= cursor.at;
      break;
    }
    if (opensParagraph && !cherryPickNote(cursor) && text(cursor)) {
      footersStart = atOpening(cursor) ? footersStart ?? cursor.at : undefined;
      opensParagraph = false;
    }
    restOfLine(cursor);
    newline(cursor);
  }
  cursor.at = footersStart ?? cursor.end;
  return true;
}
