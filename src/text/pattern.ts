// Users' regular expressions. The engine is large, so import this module only once a pattern is needed.
import { RE2JS } from "npm:re2js@2.10.0";
import { reasonOf } from "../failure.ts";

export interface Pattern {
  readonly source: string;
  test(text: string): boolean;
  /** The first match: the offsets of group 0, or of the group asked for. */
  find(text: string, group?: number | string): { start: number; end: number } | undefined;
  /** Every match, as `find` gives the first. */
  findAll(text: string, group?: number | string): { start: number; end: number }[];
}

/** Compiles RE2 syntax, which always matches in linear time. Throws a SyntaxError that says what is wrong. */
export function compilePattern(source: string): Pattern {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(source);
  } catch (error) {
    const reason = /\(\?<?[=!]|\\[1-9]/.test(source)
      ? "look-around and back-references are not supported, as they can take exponential time"
      : reasonOf(error).replace("error parsing regexp: ", "");
    throw new SyntaxError(`/${source}/ is not a valid pattern: ${reason}`);
  }
  return {
    source,
    test: (text) => compiled.test(text),
    find(text, group = 0) {
      const matcher = compiled.matcher(text);
      return matcher.find() ? { start: matcher.start(group), end: matcher.end(group) } : undefined;
    },
    findAll(text, group = 0) {
      const matcher = compiled.matcher(text);
      const found = [];
      while (matcher.find()) found.push({ start: matcher.start(group), end: matcher.end(group) });
      return found;
    },
  };
}
