// A commit's text as reStructuredText.
import { printable } from "../text/printable.ts";
import type { LinkFinder } from "../history/trackers.ts";
import { type Markup, noteBlocks, type TextRun, textRuns } from "./markup.ts";

/** Also keeps an address from becoming a link. */
function escapeText(text: string): string {
  return printable(text).replace(/[\\*`_|@]|:(?=\S)/g, "\\$&");
}

const link = (label: string, url: string): string => `\`${label} <${url}>\`__`;

/** The markup for a run, or undefined if it is plain text. */
function runMarkup({ kind, text, url }: TextRun): string | undefined {
  if (kind === "link" && url !== undefined) {
    return link(escapeText(text.trim()).replace(/[<>]/g, "\\$&"), url);
  }
  const code = kind === "code" ? printable(text).replace(/^`+|`+$/g, "").trim() : "";
  return code === "" || code.includes("`") ? undefined : `\`\`${code}\`\``;
}

/** Inline markup counts only next to a space or some punctuation; an escaped space shows as nothing. */
function inlineText(text: string, links?: LinkFinder): string {
  const runs = textRuns(text.trim(), links);
  let result = "";
  for (const [at, run] of runs.entries()) {
    const markup = runMarkup(run);
    if (markup === undefined) {
      result += escapeText(run.text);
      continue;
    }
    if (!/^[ (]?$/.test(result.slice(-1))) result += "\\ ";
    result += markup;
    if (at + 1 < runs.length && !/^[ ).,;]/.test(runs[at + 1].text)) result += "\\ ";
  }
  // Such a start would open a list, a field or a comment, and "::" at the end a literal block.
  if (/^(?:[^\p{L}\p{N}`\\]|[\p{L}\p{N}]+[.)](?: |$))/u.test(result)) result = `\\ ${result}`;
  return result.replace(/::$/, ":\\:");
}

function blockText(note: string, links?: LinkFinder): string {
  return noteBlocks(note).flatMap(({ text, bullet, code }) => {
    if (code !== undefined) {
      const lines = code.map((line) => line && `   ${printable(line)}`);
      return code.some(Boolean) ? `::\n\n${lines.join("\n")}` : [];
    }
    if (bullet === undefined) return inlineText(text, links);
    return `${/\d/.test(bullet) ? "#." : "-"} ${inlineText(text, links)}`;
  }).join("\n\n");
}

export const RESTRUCTURED_TEXT: Markup = {
  inline: inlineText,
  block: blockText,
  link,
  scope: (scope) => `**${escapeText(scope.trim())}:**`,
};
