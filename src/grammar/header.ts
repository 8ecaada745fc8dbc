// In each choice the correct form comes first; the rest are mistakes that we recognise and read past.
import {
  ahead,
  all,
  between,
  choice,
  deferred,
  end,
  literal,
  map,
  mistake,
  not,
  nothing,
  one,
  optional,
  type Parser,
  part,
  repeated,
  run,
  sequence,
  shortcut,
} from "./combinators.ts";
import { type Part, partOf } from "./commit.ts";
import { breakingToken, restOfLine, spaces, word } from "./tokens.ts";

export interface Header {
  readonly prefix?: Part;
  readonly type?: Part;
  readonly scope?: Part;
  readonly mark?: Part;
  readonly description?: Part;
}

/** Any word is a type. These only tell "fix the leak" (no colon) from "Update the docs" (no type). */
export const CUSTOMARY_TYPES: readonly string[] =
  "build chore ci docs feat fix perf refactor revert style test"
    .split(" ");

const nonEmpty = (found: Part): Part | undefined => found.text === "" ? undefined : found;
const colon = literal(":");
const bang = literal("!");
const open = literal("(");
const close = literal(")");

/** A number after a slash, as in "Fix/3768", is the name of a branch and not a path. */
const pathStep = choice(
  all(run(/\/[._]?\d*/y), word),
  all(literal("."), choice(word, run(/\d[\w-]*/y))),
);

/** type = [ "." ], word, { ( "/" | "." ), word } */
export const type: Parser<Part> = part(all(optional(literal(".")), word, repeated(pathStep)));

/** mark = "!" */
export const mark: Parser<Part> = part(bang);

/** description = text to the end of the line */
export const description: Parser<Part> = map(part(restOfLine), nonEmpty);

const scopeText = run(/[^()\n]+/y);
const colonAhead = ahead(all(optional(spaces), optional(bang), colon));

/** scope = "(", text without parentheses, ")" */
export const scope: Parser<Part> = between(open, map(part(scopeText), nonEmpty), close);

const bracketed = (left: string, inside: RegExp, right: string): Parser<Part> =>
  between(literal(left), map(part(run(inside)), nonEmpty), literal(right));

const nestedText = all(optional(scopeText), open, optional(scopeText), close, optional(scopeText));

const faultyScope = choice(
  between(nothing, scope, colonAhead),
  mistake("empty-scope", map(all(open, optional(spaces), close), () => false as const)),
  mistake("nested-scope", between(open, part(nestedText), all(close, colonAhead))),
  between(open, part(run(/[^():!\n]+/y)), all(colonAhead, mistake("unclosed-scope", nothing))),
  scope,
  between(open, part(optional(run(/[^\s:!]+/y))), mistake("unclosed-scope", nothing)),
  mistake(
    "bracketed-scope",
    choice(
      bracketed("[", /[^\]\n]+/y, "]"),
      bracketed("{", /[^}\n]+/y, "}"),
      bracketed("<", /[^>\n]+/y, ">"),
      bracketed("（", /[^）\n]+/y, "）"),
    ),
  ),
);

const anyScope = between(
  nothing,
  choice(faultyScope, between(mistake("space-before-scope", spaces), faultyScope, colonAhead)),
  optional(mistake("second-scope", all(scope, repeated(scope)))),
);

const misplacedMark = mistake("misplaced-mark", part(run(/!+/y)));

const anyMark = choice(
  between(nothing, mark, optional(misplacedMark)),
  between(mistake("space-before-colon", spaces), mark, ahead(colon)),
);

const anyColon = choice(
  colon,
  all(mistake("space-before-colon", spaces), colon),
  mistake("wrong-colon", one((code) => code === 0x3b || code === 0xff1a)),
);

const anySpace = choice(literal(" "), end, mistake("missing-space", optional(spaces)));

/** Yields a "!" that was put after the colon. */
const anySeparator = choice(
  between(anyColon, optional(between(nothing, misplacedMark, ahead(choice(spaces, end)))), anySpace),
  between(
    mistake("missing-colon", nothing),
    optional(() => undefined),
    optional(choice(literal(" - "), spaces)),
  ),
);

const anyDescription = choice(
  description,
  map(mistake("missing-description", restOfLine), () => false as const),
);

/** What must follow a word for it to be read as a type, where the word is not a customary one. */
const followsType = ahead(choice(
  one((code) => code === 0x3a || code === 0x28 || code === 0x21 || code === 0xff1a),
  all(optional(anyScope), optional(anyMark), optional(spaces), colon),
));

const anyType = choice(
  mistake("breaking-token-as-type", map(all(breakingToken, ahead(colon)), () => false as const)),
  between(nothing, type, followsType),
  between(
    nothing,
    map(type, (found) => CUSTOMARY_TYPES.includes(found.text.toLowerCase()) ? found : undefined),
    not(run(/['’/.,]/y)),
  ),
  map(
    all(
      ahead(all(optional(scope), optional(bang), colon, choice(spaces, end))),
      mistake("missing-type", nothing),
    ),
    () => false as const,
  ),
);

const typeAndColon = all(type, optional(scope), optional(bang), colon);

/** An emoji, a ticket number, a bullet or a tag in brackets: anything but a plain word. */
const decoration = deferred(() =>
  choice(
    all(run(/[^\p{L}\p{N}\s:([]+/uy), ahead(typeAndColon)),
    all(literal("["), run(/[^\]\n]+/y), literal("]"), optional(spaces)),
    all(not(all(run(/\p{L}+/uy), spaces)), run(/\S+/y), spaces),
  )
);

const startsHere = not(all(type, choice(colon, open, bang)));

const textBeforeType = mistake(
  "text-before-type",
  choice(
    all(
      optional(spaces),
      startsHere,
      decoration,
      optional(all(not(typeAndColon), decoration)),
      ahead(typeAndColon),
    ),
    spaces,
  ),
);

/** header = type, [ scope ], [ mark ], ": ", description */
export const soundHeader: Parser<Header> = map(
  sequence(
    between(not(breakingToken), type, nothing),
    optional(scope),
    optional(mark),
    literal(": "),
    description,
  ),
  ([type, scope, mark, , description]): Header => ({
    type,
    scope: scope ?? undefined,
    mark: mark ?? undefined,
    description,
  }),
);

export const usualHeader: Parser<Header> = shortcut(
  /([a-z]+)(\([!-'*-~]+\))?(!?): [!-~][^\n]*/y,
  (found, text, end) => {
    const typeEnd = found.index + found[1].length;
    const scopeEnd = typeEnd + (found[2]?.length ?? 0);
    return {
      type: partOf(text, found.index, typeEnd),
      scope: scopeEnd > typeEnd ? partOf(text, typeEnd + 1, scopeEnd - 1) : undefined,
      mark: found[3] ? partOf(text, scopeEnd, scopeEnd + 1) : undefined,
      description: partOf(text, scopeEnd + found[3].length + 2, end),
    };
  },
);

export const conventional: Parser<Header> = choice(usualHeader, soundHeader);

/** The same production, with each piece allowed to be wrong in a way we can name. */
const recovered = map(
  sequence(
    optional(textBeforeType),
    anyType,
    optional(between(nothing, misplacedMark, ahead(anyScope))),
    optional(anyScope),
    optional(anyMark),
    anySeparator,
    anyDescription,
  ),
  ([, type, early, scope, mark, late, description]): Header => ({
    type: type || undefined,
    scope: scope ? nonEmpty(scope) : undefined,
    mark: mark ?? early ?? late ?? undefined,
    description: description || undefined,
  }),
);

const prose = map(all(mistake("missing-type", optional(run(/\S+/y))), restOfLine), (): Header => ({}));

/** Never fails: a header that resembles nothing is prose without a type. */
export const header: Parser<Header> = choice(conventional, recovered, prose);
