// Users' regular expressions. The engines are large, so import this module only once a pattern is needed.
import { RE2JS } from "npm:re2js@2.10.0";
import { reasonOf } from "../failure.ts";
import { parseRustPattern } from "./rust_regex/parse.ts";
import { NO_BACKTRACKING, type RustCrate } from "./rust_regex/scanner.ts";
import { compileSearch } from "./rust_regex/search.ts";

type Match = { start: number; end: number };

export interface Pattern {
  readonly source: string;
  test(text: string): boolean;
  /** The first match: the offsets of group 0, or of the group asked for, which are -1 if it took no part. */
  find(text: string, group?: number | string): Match | undefined;
  /** Every match, as `find` gives the first. */
  findAll(text: string, group?: number | string): Match[];
}

/** RE2 has no such flag, so it marks a pattern as Rust's. */
const RUST_FLAG = /\(\?-?u\)/;

function invalid(source: string, reason: string): SyntaxError {
  return new SyntaxError(`/${source}/ is not a valid pattern: ${reason}`);
}

function patternOf(
  source: string,
  test: Pattern["test"],
  matches: (text: string, group: number | string) => Generator<Match, void>,
): Pattern {
  return {
    source,
    test,
    find: (text, group = 0) => matches(text, group).next().value ?? undefined,
    findAll: (text, group = 0) => [...matches(text, group)],
  };
}

/** Compiles a pattern as one of Rust's crates reads it. Throws a SyntaxError that says what is wrong. */
export function compileRustPattern(source: string, crate: RustCrate = "regex"): Pattern {
  try {
    const { root, groups } = parseRustPattern(source, crate);
    const search = compileSearch(root);
    return patternOf(source, (text) => search(text, 0, false) !== undefined, function* (text, group) {
      const index = typeof group === "number" ? group : groups.indexOf(group);
      if (!(index in groups)) throw new Error(`the pattern has no group ${group}`);
      for (let from = 0, offsets; (offsets = search(text, from, true));) {
        yield { start: offsets[2 * index] ?? -1, end: offsets[2 * index + 1] ?? -1 };
        from = offsets[1]!;
        if (from === offsets[0]) from += (text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
      }
    });
  } catch (error) {
    throw error instanceof SyntaxError ? invalid(source, error.message) : error;
  }
}

/**
 * Compiles RE2 syntax or, with the flag (?u) or (?-u), that of Rust's regex crate. Both always match in linear
 * time. Throws a SyntaxError that says what is wrong.
 */
export function compilePattern(source: string): Pattern {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(source);
  } catch (error) {
    if (RUST_FLAG.test(source)) return compileRustPattern(source);
    const backtracks = /\(\?<?[=!]|\\[1-9]/.test(source);
    throw invalid(
      source,
      backtracks ? NO_BACKTRACKING : reasonOf(error).replace("error parsing regexp: ", ""),
    );
  }
  return patternOf(source, (text) => compiled.test(text), function* (text, group) {
    const matcher = compiled.matcher(text);
    while (matcher.find()) yield { start: matcher.start(group), end: matcher.end(group) };
  });
}
