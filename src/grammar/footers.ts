import { lazyArray } from "../lazy_array.ts";
import {
  ahead,
  all,
  between,
  choice,
  type Cursor,
  end,
  exactPart,
  literal,
  map,
  not,
  nothing,
  optional,
  type Parser,
  part,
  repeated,
  run,
  sequence,
  shortcut,
} from "./combinators.ts";
import { type Footer, type Part, partOf } from "./commit.ts";
import { breakingToken, lineEnd, newline, restOfLine, spaces, word } from "./tokens.ts";

const text = ahead(all(optional(spaces), run(/\S/y)));

/** Git strips the space from a line that ends in ": ", and a missed break is the costliest error. */
const breakingSeparator = choice(literal(": "), all(literal(":"), ahead(lineEnd)));

/** separator = ": " | " #" */
const separator = choice(all(literal(": "), text), all(literal(" #"), ahead(run(/\S/y))));

const breakingOpening = all(breakingToken, breakingSeparator);

const inTrailers: Parser<true> = (cursor) => cursor.at >= cursor.trailersStart || undefined;

const trailerToken = all(inTrailers, run(/[A-Za-z\d-]+/y));

/** Git needs no space after the colon, and allows some before it. A URL or "std::vector" stays prose. */
const trailerSeparator = run(/[ \t]*:(?!:|\/\/) ?/y);

const strictOpening = choice(all(word, separator), breakingOpening);

/** opening = breaking token, ": " | word, separator | trailer token, trailer separator */
const opening = choice(run(/[A-Za-z][\w-]*: [!-~]/y), strictOpening, all(trailerToken, trailerSeparator));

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
const valueUpTo = (next: Parser<unknown>): Parser<Part> =>
  part(all(restOfLine, repeated(all(newline, not(next), not(cherryPickNote), restOfLine))));

const value = valueUpTo(opening);

const betweenFooters = repeated(all(newline, optional(all(not(opening), restOfLine))));

/** footer = token, separator, value */
const footer: Parser<Footer> = map(
  choice(
    // A last line such as "localhost:8080" must not be cut from the text of a break.
    sequence(part(breakingToken), exactPart(breakingSeparator), valueUpTo(strictOpening)),
    sequence(part(word), exactPart(separator), value),
    sequence(part(trailerToken), exactPart(trailerSeparator), value),
  ),
  ([token, separator, value]) => ({ token, separator, value }),
);

export const anyFooter: Parser<Footer> = between(nothing, footer, choice(end, betweenFooters));

/** One line, which is the last or stands above another of its kind. */
export const usualFooter: Parser<Footer> = shortcut(
  /([A-Za-z][\w-]*): [!-~][^\n]*(?:$|\n(?=[A-Za-z][\w-]*: [!-~]))/y,
  (found, text, stop) => {
    const start = found.index + found[1].length;
    const end = start + 2;
    return {
      token: partOf(text, found.index, start),
      separator: { text: ": ", start, end, outerStart: start, outerEnd: end },
      value: partOf(text, end, stop < text.length ? stop - 1 : stop),
    };
  },
);

const nextFooter = choice(usualFooter, anyFooter);

/**
 * A footer takes fifty times the memory of its shortest text, so no more than these are held. With hundreds, V8
 * may take them all for long-lived, and leave a million to its slowest collector.
 */
const MOST_HELD = 32;

/**
 * footers = { footer }
 *
 * Each is handed to `visit` as it is read. Of a very long list only each page's offset is kept, and the
 * footers are read again, a page at a time, when they are asked for.
 */
export function footers(cursor: Cursor, visit: (footer: Footer) => void): readonly Footer[] {
  const pageAt = (from: Cursor): Footer[] => {
    const page: Footer[] = [];
    for (let found; page.length < MOST_HELD && (found = nextFooter(from));) page.push(found);
    return page;
  };
  const starts: number[] = [];
  let [page, length] = [[] as Footer[], 0];
  do {
    starts.push(cursor.at);
    (page = pageAt(cursor)).forEach(visit);
    length += page.length;
  } while (page.length === MOST_HELD);
  if (starts.length === 1) return page;
  let held = starts.length - 1;
  return lazyArray(length, (index) => {
    const wanted = Math.floor(index / MOST_HELD);
    if (wanted !== held) page = pageAt({ ...cursor, at: starts[held = wanted] });
    return page[index % MOST_HELD];
  });
}

const atBreakingOpening = ahead(breakingOpening);
const atOpening = ahead(opening);

/** Lines that start with two words, and so open nothing. The bound keeps the expression's stack small. */
const proseLines = run(/(?:[A-Za-z]+ [a-z][^\n]*\n?){1,100}/y);

/**
 * body = lines, up to the footers
 *
 * The footers are the run of paragraphs at the end that each open with a token, so "Note: …" followed by
 * prose is body. A breaking token, or the first of git's trailers, opens them on any line. This takes one pass, where backtracking over
 * each candidate paragraph would be quadratic.
 */
export function bodyLines(cursor: Cursor): true {
  let footersStart: number | undefined;
  let opensParagraph = true;
  while (cursor.at < cursor.end) {
    if (proseLines(cursor)) {
      if (opensParagraph) footersStart = undefined;
      opensParagraph = false;
      continue;
    }
    if (blankLine(cursor)) {
      opensParagraph = true;
      continue;
    }
    if (atBreakingOpening(cursor) || (inTrailers(cursor) && atOpening(cursor))) {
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
