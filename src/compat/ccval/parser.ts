// Where ccval sees a message's fields: with their stray spaces, and with footers from the first that it meets.
import type { Commit, Part } from "../../grammar/commit.ts";
import { piece } from "../pieces.ts";
import type { FieldConstraints } from "./config.ts";

const NAME = "[\\p{L}\\p{N}_](?:[\\p{L}\\p{M}\\p{N}_-]*[\\p{L}\\p{M}\\p{N}_])?";

/** A header as ccval accepts it; in RE2 syntax too. */
export const HEADER = `^(${NAME})(?:\\((${NAME})\\))?!?: ([^\\n]+)`;

const header = new RegExp(HEADER, "du");
const footerOpening = new RegExp(`(?<=\\n)(BREAKING CHANGE|${NAME})(?:: | #)`, "gu");

export function hasValidHeader({ text }: Commit): boolean {
  return header.test(text);
}

function footersOf(text: string): { token: Part; value: Part }[] {
  const all = [...text.matchAll(footerOpening)];
  const first = all.findIndex(({ index }) => text[index - 2] === "\n");
  return (first < 0 ? [] : all.slice(first)).map(({ 0: opening, 1: token, index }, at, openings) => {
    const start = index + opening.length;
    return {
      token: piece(token, index),
      value: piece(text.slice(start, (openings[at + 1]?.index ?? Infinity) - 1), start),
    };
  });
}

/** A field's occurrences in a message whose header is valid, each without its final newline. */
export function partsOf({ text }: Commit, { field, token }: FieldConstraints): Part[] {
  const { indices } = header.exec(text)!;
  const between = (range: readonly number[] | undefined): Part[] =>
    range === undefined || range[0] > range[1] ? [] : [piece(text.slice(range[0], range[1]), range[0])];
  switch (field) {
    case "message":
      return [piece(text, 0)];
    case "body":
      return between([indices![0]![1] + 2, (footersOf(text)[0]?.token.start ?? text.length + 2) - 2]);
    case "footer-token":
      return footersOf(text).map((footer) => footer.token);
    case "footer-value":
      return footersOf(text).filter((footer) => token === undefined || footer.token.text === token).map((
        { value },
      ) => value);
    default:
      return between(indices![["header", "type", "scope", "description"].indexOf(field)]);
  }
}
