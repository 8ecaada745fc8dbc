// Breaking footers that are not what they seem: one that announces nothing, and one whose token is misspelt.
import { editDistance } from "../text/nearest.ts";
import type { Span } from "./commit.ts";

const BREAKS = "(?: known)?(?: api)?(?: breaking)?(?: changes?| breaks?)?";

const NO_BREAK = new RegExp(
  "^(?:n a|na|nil|null|false|nope|nothing(?: breaks)?|not applicable|not breaking|non breaking|" +
    `(?:this is )?not a breaking change|(?:there (?:are|is) )?(?:no|none)${BREAKS})` +
    "(?: expected| known| introduced| here| intended| in this (?:commit|change|pr|release))?$",
);

/** Whether the text of a breaking footer says that nothing breaks, as a filled-in template does: "none", "N/A". */
export function saysNoBreak(note: string): boolean {
  if (note === "") return false;
  const [paragraph] = note.slice(0, 300).split(/\n\s*\n/, 1);
  if (/\b(?:except|but|unless|however)\b/i.test(paragraph)) return false;
  // A reason may follow: "None. The API is as it was", "none - internal only".
  const [answer] = paragraph.split(
    /(?<=\w)[.;!](?:\s|$)|\s[-–—(]|\n(?=[A-Z])|, (?:this|it|only|just|all|the)\b/,
    1,
  );
  const words = answer.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();
  return words === "" ? !/[\p{L}\p{N}]/u.test(note) : NO_BREAK.test(words);
}

/** One or two words, about as long as "BREAKING CHANGE", that open a line and end in a colon. */
const TOKEN = /^[ \t>*#-]{0,8}([a-z]{4,11}[ _-]{0,2}[a-z]{4,9})\** ?:/gim;

/** The first token after `from` that is at most two slips away from "BREAKING CHANGE". */
export function misspeltBreakingToken(text: string, from: number): Span | undefined {
  // The pattern is slow over prose, so it starts at the first line that has a colon.
  const colon = text.indexOf(":", from);
  if (colon < 0) return undefined;
  TOKEN.lastIndex = Math.max(from, text.lastIndexOf("\n", colon));
  for (let match; (match = TOKEN.exec(text));) {
    const token = match[1];
    // Most tokens are ordinary trailers, which are ruled out before the slower comparison.
    if (token.length < 12 || !/^.{0,2}[br]/i.test(token)) continue;
    const letters = token.toLowerCase().replace(/[^a-z]/g, "");
    const isNear = ["breakingchange", "breakingchanges"].some((known) => editDistance(letters, known) <= 2);
    if (!isNear && letters !== "breakchange") continue;
    const start = match.index + match[0].indexOf(token);
    return { start, end: start + token.length };
  }
  return undefined;
}
