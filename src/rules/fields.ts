import { type Commit, eachScope, type Footer, type Part, partOf, withToken } from "../grammar/commit.ts";
import type { MessagePart } from "./rule.ts";

/** A part of a message that checks can look at. */
export interface Field {
  /** As rule names spell it. */
  readonly name: string;
  /** As sentences spell it. */
  readonly label: string;
  readonly summary: string;
  /** The piece of the message that holds it. */
  readonly part: MessagePart;
  readonly multiline: boolean;
  /** Its occurrences in a commit: none, one, or one for each scope or footer. */
  parts(commit: Commit): Iterable<Part>;
}

const NONE: readonly Part[] = [];

function present(part: Part | undefined): readonly Part[] {
  return part === undefined ? NONE : [part];
}

function field(name: MessagePart, summary: string, multiline: boolean, parts: Field["parts"]): Field {
  return { name, label: name, summary, part: name, multiline, parts };
}

function* each(footers: Iterable<Footer>, piece: keyof Footer): Generator<Part> {
  for (const footer of footers) yield footer[piece];
}

function footerField(piece: "token" | "value"): Field {
  return {
    ...field(
      "footer",
      `Each footer's ${piece}.`,
      piece === "value",
      ({ footers }) => each(footers, piece),
    ),
    name: `footer-${piece}`,
    label: `footer ${piece}`,
  };
}

export const FIELDS: readonly Field[] = [
  field("message", "The whole message.", true, ({ text }) => [partOf(text, 0, text.length)]),
  field("header", "The first line.", false, ({ header }) => [header]),
  field(
    "prefix",
    "The text before the type that `header.prefix` allows, without the space after it.",
    false,
    ({ text, prefix }) => present(prefix && partOf(text, prefix.start, prefix.end)),
  ),
  field("type", "The word or path before the scope and the colon.", false, ({ type }) => present(type)),
  field("scope", "Each of the comma-separated scopes.", false, eachScope),
  field(
    "description",
    "The header after the colon and space.",
    false,
    ({ description }) => present(description),
  ),
  field("body", "The paragraphs between the header and the footers.", true, ({ body }) => present(body)),
  field(
    "footer",
    "All the footers together.",
    true,
    ({ text, footers }) => footers.length === 0 ? NONE : [partOf(text, footers[0].token.start, text.length)],
  ),
  footerField("token"),
  footerField("value"),
];

/** The field `footer(Token)`. */
export function namedFooter(token: string): Field {
  return {
    name: `footer(${token})`,
    label: `${token} footer`,
    summary: "The value of each footer with that token, in any letter case.",
    part: "footer",
    multiline: true,
    parts: (commit) => each(withToken(commit.footers, token), "value"),
  };
}
