// Parsers share one moving cursor and signal failure with undefined, so a miss allocates nothing.
import { type Fault, type FaultKind, type Part, partOf } from "./commit.ts";

export interface Cursor {
  readonly text: string;
  at: number;
  /** Where the current production must stop: the end of the header line, or of the message. */
  end: number;
  readonly faults: Fault[];
  /** Where git's trailers start. From there on, git's looser spelling opens a footer too. */
  trailersStart: number;
}

/** Returns a value and moves the cursor on, or returns undefined and leaves the cursor as it found it. */
export type Parser<T> = (cursor: Cursor) => T | undefined;

type Values<P extends readonly Parser<unknown>[]> = {
  [K in keyof P]: P[K] extends Parser<infer T> ? T : never;
};

function rewind(cursor: Cursor, at: number, faults: number): undefined {
  cursor.at = at;
  if (cursor.faults.length > faults) cursor.faults.length = faults;
}

/** Exactly this text. */
export function literal(expected: string): Parser<true> {
  const first = expected.charCodeAt(0);
  return (cursor) => {
    const { text, at } = cursor;
    if (at + expected.length > cursor.end || text.charCodeAt(at) !== first) return undefined;
    if (expected.length > 1 && !text.startsWith(expected, at)) return undefined;
    cursor.at += expected.length;
    return true;
  };
}

/** One UTF-16 unit that passes the test. */
export function one(accepts: (code: number) => boolean): Parser<true> {
  return (cursor) => {
    if (cursor.at >= cursor.end || !accepts(cursor.text.charCodeAt(cursor.at))) return undefined;
    cursor.at++;
    return true;
  };
}

/** One or more units of a class, given as a sticky expression such as /[a-z]+/y. */
export function run(characterClass: RegExp): Parser<true> {
  return (cursor) => {
    characterClass.lastIndex = cursor.at;
    if (cursor.at >= cursor.end || !characterClass.test(cursor.text)) return undefined;
    cursor.at = Math.min(characterClass.lastIndex, cursor.end);
    return true;
  };
}

/**
 * What a sticky expression matches, made into a value. It is for shortcuts: the usual form of a production, read in
 * one step, ahead of the production itself, which must read that text the same way.
 */
export function shortcut<T>(
  pattern: RegExp,
  make: (found: RegExpExecArray, text: string, end: number) => T,
): Parser<T> {
  return (cursor) => {
    pattern.lastIndex = cursor.at;
    const found = pattern.exec(cursor.text);
    if (found === null || pattern.lastIndex > cursor.end) return undefined;
    return make(found, cursor.text, cursor.at = pattern.lastIndex);
  };
}

/** Everything up to a text or the end, which may be nothing. */
export function upTo(stop: string): Parser<true> {
  return (cursor) => {
    const found = cursor.text.indexOf(stop, cursor.at);
    cursor.at = found < 0 || found > cursor.end ? cursor.end : found;
    return true;
  };
}

export const end: Parser<true> = (cursor) => cursor.at >= cursor.end || undefined;

/** A parser that is made when it is first needed, for one that is costly to make and rarely reached. */
export function deferred<T>(make: () => Parser<T>): Parser<T> {
  let parser: Parser<T> | undefined;
  return (cursor) => (parser ??= make())(cursor);
}

/** Always succeeds, and reads nothing. */
export const nothing: Parser<true> = () => true;

/** Each parser in turn, with all their values. */
export function sequence<const P extends readonly Parser<unknown>[]>(...parsers: P): Parser<Values<P>> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    const first = parsers[0](cursor);
    if (first === undefined) return undefined;
    const values = new Array(parsers.length);
    values[0] = first;
    for (let index = 1; index < parsers.length; index++) {
      if ((values[index] = parsers[index](cursor)) === undefined) return rewind(cursor, at, length);
    }
    return values as Values<P>;
  };
}

/** Each parser in turn, where only the match matters. */
export function all(...parsers: Parser<unknown>[]): Parser<true> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    for (let index = 0; index < parsers.length; index++) {
      if (parsers[index](cursor) === undefined) return rewind(cursor, at, length);
    }
    return true;
  };
}

/** The middle parser's value. */
export function between<T>(before: Parser<unknown>, parser: Parser<T>, after: Parser<unknown>): Parser<T> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    if (before(cursor) === undefined) return undefined;
    const value = parser(cursor);
    return value === undefined || after(cursor) === undefined ? rewind(cursor, at, length) : value;
  };
}

/** The first parser that matches. */
export function choice<const P extends readonly Parser<unknown>[]>(...parsers: P): Parser<Values<P>[number]> {
  return (cursor) => {
    for (let index = 0; index < parsers.length; index++) {
      const value = parsers[index](cursor);
      if (value !== undefined) return value as Values<P>[number];
    }
    return undefined;
  };
}

/** The parser's value, or null. */
export function optional<T>(parser: Parser<T>): Parser<T | null> {
  return (cursor) => parser(cursor) ?? null;
}

/** Zero or more matches. The parser must read something each time. */
export function repeated(parser: Parser<unknown>): Parser<true> {
  return (cursor) => {
    while (parser(cursor) !== undefined);
    return true;
  };
}

/** Matches where the parser would, and reads nothing. */
export function ahead(parser: Parser<unknown>): Parser<true> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    if (parser(cursor) === undefined) return undefined;
    rewind(cursor, at, length);
    return true;
  };
}

/** Matches where the parser would not, and reads nothing. */
export function not(parser: Parser<unknown>): Parser<true> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    return parser(cursor) === undefined ? true : rewind(cursor, at, length);
  };
}

/** Turns the value into another, or into undefined to refuse the match. */
export function map<T, U>(parser: Parser<T>, convert: (value: T) => U | undefined): Parser<U> {
  return (cursor) => {
    const { at, faults: { length } } = cursor;
    const value = parser(cursor);
    return value === undefined ? undefined : convert(value) ?? rewind(cursor, at, length);
  };
}

/** What the parser read, as a part with its span. */
export function part(parser: Parser<unknown>): Parser<Part> {
  return (cursor) => {
    const start = cursor.at;
    return parser(cursor) === undefined ? undefined : partOf(cursor.text, start, cursor.at);
  };
}

/** Like `part`, where whitespace is itself the content. */
export function exactPart(parser: Parser<unknown>): Parser<Part> {
  return (cursor) => {
    const start = cursor.at;
    if (parser(cursor) === undefined) return undefined;
    return {
      text: cursor.text.slice(start, cursor.at),
      start,
      end: cursor.at,
      outerStart: start,
      outerEnd: cursor.at,
    };
  };
}

/** An error production: accepts a known mistake, records a fault over it, and lets parsing go on. */
export function mistake<T>(kind: FaultKind, parser: Parser<T>): Parser<T> {
  return (cursor) => {
    const start = cursor.at;
    const value = parser(cursor);
    if (value !== undefined) cursor.faults.push({ kind, start, end: cursor.at });
    return value;
  };
}
