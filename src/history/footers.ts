// What a changelog takes from a commit's footers.
import { isAgentAttribution } from "../grammar/agents.ts";
import { codeLineTest } from "../grammar/code_blocks.ts";
import { type Commit, type Footer, isBreakingFooter } from "../grammar/commit.ts";
import { lineEnd } from "../grammar/position.ts";
import type { LinkFinder } from "./trackers.ts";

const CLOSING = /^(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)$/i;
/** A token with a hyphen, such as "Signed-off-by", or a usual word for a reference. */
const TRAILER_TOKEN = /-|^(?:refs?|references?|see|cc|issues?|bug|link|related|relates)$/i;

/** An issue, in this repository or in another. A colour such as #12ab9f is not one. */
export const ISSUE = /(?<![\w&/#.-])((?:\w[\w.-]{0,99}\/){1,9}[\w.-]{1,100})?#([1-9]\d{0,8})(?![\w-])/g;

/** The grammar reads "Before: call it twice" as a new footer, but its author meant it as more of the breaking note. */
function continuesNote(footer: Footer): boolean {
  const { token, separator, value } = footer;
  if (isBreakingFooter(footer) || TRAILER_TOKEN.test(token.text) || CLOSING.test(token.text)) return false;
  // Any other trailer is known by its value: "Ticket #12 and #13", "Ticket: SHOP-4" or "Author: Al <al@example.com>".
  if (separator.text === " #" || /<[^\s<>@]+@/.test(value.text)) return false;
  return /[\s`]/.test(value.text);
}

/** How coding agents that are not known by name sign a message: "🤖 Generated with [Name](URL)". */
const TOOL_CREDIT =
  /^(?:(?:[^\0-\u2025]{1,4}|:\w+:) *generated (?:with|by) .*|generated (?:with|by) \[[^\]]+\]\(\S+\)\.?)$/i;
/** In a squash commit, GitHub draws this line before the trailers. */
const SQUASH_RULE = "-".repeat(9);

/** A note up to the next message in a squash commit, or up to a tool's credit for the whole message. */
function withoutTrailingLines(note: string, isHeader: (line: string) => boolean): string {
  const isCode = codeLineTest(note, lineEnd(note, 0));
  for (const { 0: line, index } of note.matchAll(/(?<=\n).+/g)) {
    const startsMessage = line.startsWith("* ") && note[index - 2] === "\n" && isHeader(line.slice(2));
    const isCredit = isAgentAttribution(line) || TOOL_CREDIT.test(line.trim());
    if ((startsMessage || isCredit || line === SQUASH_RULE) && !isCode(index)) {
      return note.slice(0, index).trim();
    }
  }
  return note.trim();
}

/** The whole text of each breaking change, without trailers. `isHeader` tells a commit's header from other lines. */
export function breakingNotes({ text, footers }: Commit, isHeader: (line: string) => boolean): string[] {
  return footers.flatMap((footer, index) => {
    if (!isBreakingFooter(footer)) return [];
    let last = index;
    while (last + 1 < footers.length && continuesNote(footers[last + 1])) last++;
    return withoutTrailingLines(text.slice(footer.value.start, footers[last].value.end), isHeader) || [];
  });
}

function keysIn(text: string, trackers: LinkFinder): string[] {
  return trackers(text).map(({ start, end }) => text.slice(start, end));
}

/** A line that says "Fixes #4, #5" and no more. In a squash commit it is in the middle of the body. */
function closingLines(body: string): string[] {
  const isClosing = (line: string): boolean =>
    CLOSING.test(line.replace(ISSUE, "").replace(/(?:\band\b|[\s:,.])/g, ""));
  return body.includes("#") ? body.split("\n").filter(isClosing) : [];
}

/** The keys in lines such as "Closes SHOP-4", which has no separator and so is no footer to the grammar. */
function closedKeys(body: string, trackers: LinkFinder): string[] {
  return body.split("\n").flatMap((line) => {
    const [opening = "", verb = ""] = /^(\w+):? +/.exec(line) ?? [];
    // "Fixes the crash from SHOP-4" is a sentence, and closes nothing.
    return CLOSING.test(verb) && trackers(line)[0]?.start === opening.length ? keysIn(line, trackers) : [];
  });
}

/** The issues that a commit closes, as written: "#4", "team/bread#7" or a tracker's key. */
export function closedIssues({ text, header, footers }: Commit, trackers: LinkFinder | undefined): string[] {
  const body = text.slice(header.end);
  const inFooters = footers.filter(({ token }) => CLOSING.test(token.text))
    .map(({ separator, value }) => separator.text + value.text);
  const numbers = [...inFooters, ...closingLines(body)].flatMap((each) => each.match(ISSUE) ?? []);
  return [...new Set([...numbers, ...trackers ? closedKeys(body, trackers) : []])];
}

/** The tracker's keys that are before the type or in a footer, and that the entry would not show otherwise. */
export function trackerKeys(commit: Commit, trackers: LinkFinder, closes: readonly string[]): string[] {
  const { text, header, type, footers } = commit;
  const start = type?.start ?? header.start;
  const shown = new Set([...closes, ...keysIn(text.slice(start, header.end), trackers)]);
  const places = [
    text.slice(header.start, start),
    ...footers.flatMap((footer) =>
      isBreakingFooter(footer) ? [] : text.slice(footer.separator.start, footer.value.end)
    ),
  ];
  return [...new Set(places.flatMap((place) => keysIn(place, trackers)))].filter((key) => !shown.has(key));
}

/** The value of the last `Release-As:` line. In a squash commit it may be in the middle, or be indented. */
export function releaseAs({ text, header }: Commit): string | undefined {
  if (text.length === header.end) return undefined;
  return text.slice(header.end).match(/^ {0,4}release-as: *\S+ *$/gim)?.at(-1)?.split(":")[1].trim();
}
