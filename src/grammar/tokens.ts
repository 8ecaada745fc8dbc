// The smallest pieces, which the header and the footers share.
import { choice, end, literal, type Parser, run, upTo } from "./combinators.ts";

/** word = letter, { letter | digit | "_" | "-" }, in any script */
export const word: Parser<true> = run(/\p{L}[\p{L}\p{M}\p{N}_-]*/uy);

export const spaces: Parser<true> = run(/[ \t\u00a0\u202f\u3000]+/y);

export const newline: Parser<true> = literal("\n");

export const restOfLine: Parser<true> = upTo("\n");

export const lineEnd: Parser<true> = choice(newline, end);

/** breaking token = "BREAKING CHANGE" | "BREAKING-CHANGE" */
export const breakingToken: Parser<true> = choice(literal("BREAKING CHANGE"), literal("BREAKING-CHANGE"));
