// A commit's text as Markdown: code stays as written, issues are links, and all else shows as plain text.
import { escapeMarkdown } from "../text/markup.ts";
import { printable } from "../text/printable.ts";
import type { LinkFinder } from "../history/trackers.ts";
import { type Markup, noteBlocks, type TextRun, textRuns } from "./markup.ts";

/** Most descriptions are only this, and need no escaping. */
const PLAIN = /^(?!.*www\.)[a-z][a-z\d ,.'"()/;=+%?-]*$/i;

function runToMarkdown({ kind, text, url }: TextRun): string {
  if (kind === "code") return printable(text);
  if (kind === "prose") return escapeMarkdown(text);
  const label = escapeMarkdown(text).replace(/\\([#!])(?=\d)/, "$1");
  return url === undefined ? label : `[${label}](${url})`;
}

/** One line, which may also be the start of a list item or a paragraph. */
export function inlineMarkdown(text: string, links?: LinkFinder): string {
  if (PLAIN.test(text) && !links?.(text).length) return text;
  // A start such as "1. " or "- " is escaped, since it would open a list or draw a rule.
  return textRuns(text, links).map(runToMarkdown).join("")
    .replace(/^(?:\d+(?=[.)](?:\s|$))|(?=[-+](?:\s|$)|-[-\s]*$))/, "$&\\");
}

function codeBlock(lines: readonly string[], language: string): string {
  const longest = (lines.join("\n").match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return [fence + language, ...lines.map(printable), fence].join("\n");
}

/** A note of many lines. Its paragraphs, lists and code blocks stay what they are. */
export function blockMarkdown(note: string, links?: LinkFinder): string {
  return noteBlocks(note).map((block, at, all) => {
    let gap = at === 0 ? "" : "\n\n";
    if (block.bullet && all[at - 1]?.bullet) gap = "\n";
    if (block.code) return gap + codeBlock(block.code, block.text);
    return gap + (block.bullet ? `${block.bullet} ` : "") + inlineMarkdown(block.text, links);
  }).join("");
}

export const MARKDOWN: Markup = {
  inline: inlineMarkdown,
  block: blockMarkdown,
  link: (label, url) => `[${label}](${url})`,
  scope: (text, links) => `**${inlineMarkdown(text, links)}:**`,
};
