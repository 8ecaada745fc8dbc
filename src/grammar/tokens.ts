// The smallest pieces, which the header and the footers share.
import {
  ahead,
  all,
  choice,
  deferred,
  end,
  literal,
  one,
  type Parser,
  repeated,
  run,
  upTo,
} from "./combinators.ts";

/** Compiling a Unicode class takes a millisecond, so it is only reached where ASCII does not settle things. */
const beyondAscii = (characters: () => Parser<true>): Parser<true> =>
  all(ahead(one((code) => code > 0x7f)), deferred(characters));

/** word = letter, { letter | digit | "_" | "-" }, in any script */
export const word: Parser<true> = all(
  choice(run(/[A-Za-z][\w-]*/y), beyondAscii(() => run(/\p{L}/uy))),
  repeated(choice(beyondAscii(() => run(/[\p{L}\p{M}\p{N}]/uy)), run(/[\w-]+/y))),
);

export const spaces: Parser<true> = run(/[ \t\u00a0\u202f\u3000]+/y);

export const newline: Parser<true> = literal("\n");

export const restOfLine: Parser<true> = upTo("\n");

export const lineEnd: Parser<true> = choice(newline, end);

/** breaking token = "BREAKING CHANGE" | "BREAKING-CHANGE" */
export const breakingToken: Parser<true> = choice(literal("BREAKING CHANGE"), literal("BREAKING-CHANGE"));
