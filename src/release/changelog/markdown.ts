// A commit's text as Markdown: code stays as written, issues are links, and all else shows as plain text.
import { escapeMarkdown } from "../../text/markup.ts";
import { printable } from "../../text/printable.ts";
import { ISSUE } from "../commits/footers.ts";
import type { Forge } from "./forge.ts";

/** Most descriptions are only this, and need no work. */
const PLAIN = /^(?!.*www\.)[a-z][a-z\d ,.'"()/;=+%?-]*$/i;

function prose(text: string, forge: Forge | undefined): string {
  let result = "";
  let at = 0;
  for (const { 0: whole, 1: project, 2: number, index } of text.matchAll(ISSUE)) {
    const label = escapeMarkdown(whole).replace("\\#", "#");
    result += escapeMarkdown(text.slice(at, index));
    result += forge ? `[${label}](${forge.issue(number, project)})` : label;
    at = index + whole.length;
  }
  return result + escapeMarkdown(text.slice(at));
}

/** As in CommonMark, a run of backticks opens a span that the next run of the same length closes. */
function codeSpans(text: string): [start: number, end: number][] {
  const runs = [...text.matchAll(/`+/g)];
  const closers: (number | undefined)[] = new Array(runs.length);
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    closers[index] = nextOfLength.get(runs[index][0].length);
    nextOfLength.set(runs[index][0].length, index);
  }
  const spans: [number, number][] = [];
  for (let index = 0; index < runs.length; index++) {
    const closer = closers[index];
    if (closer === undefined) continue;
    spans.push([runs[index].index, runs[closer].index + runs[closer][0].length]);
    index = closer;
  }
  return spans;
}

/** One line, which may also be the start of a list item or a paragraph. */
export function inlineMarkdown(text: string, forge?: Forge): string {
  if (PLAIN.test(text)) return text;
  let result = "";
  let at = 0;
  for (const [start, end] of codeSpans(text)) {
    result += prose(text.slice(at, start), forge) + printable(text.slice(start, end));
    at = end;
  }
  result += prose(text.slice(at), forge);
  return result.replace(/^(?:\d+(?=[.)](?:\s|$))|(?=[-+](?:\s|$)|-[-\s]*$))/, "$&\\");
}

function codeBlock(lines: readonly string[], language: string): string {
  const longest = (lines.join("\n").match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return [fence + language, ...lines.map(printable), fence].join("\n");
}

const FENCE = /^\s*(`{3,}|~{3,})\s*([\w+-]*)$/;
const BULLET = /^\s*([-*+]|\d{1,9}[.)])\s+(?=\S)/;
const INDENT = /^(?: {4}|\t)/;

/** A note of many lines. Its paragraphs, lists and code blocks stay what they are. */
export function blockMarkdown(note: string, forge?: Forge): string {
  const lines = note.split("\n").map((line) => line.trimEnd());
  let at = 0;
  const takeWhile = (belongs: (line: string) => boolean): string[] => {
    const start = at;
    while (at < lines.length && belongs(lines[at])) at++;
    return lines.slice(start, at);
  };
  let result = "";
  for (let inList = false; takeWhile((line) => line === ""), at < lines.length;) {
    const first = lines[at++];
    const fence = FENCE.exec(first);
    const bullet = BULLET.exec(first);
    if (result !== "") result += inList && bullet ? "\n" : "\n\n";
    inList = bullet !== null;
    if (fence) {
      result += codeBlock(takeWhile((line) => !line.trimStart().startsWith(fence[1])), fence[2]);
      at++;
    } else if (!bullet && INDENT.test(first)) {
      result += codeBlock(
        [first, ...takeWhile((line) => INDENT.test(line))].map((line) => line.replace(INDENT, "")),
        "",
      );
    } else {
      const rest = takeWhile((line) => line !== "" && !FENCE.test(line) && !BULLET.test(line));
      const text = [first.slice(bullet?.[0].length), ...rest].map((line) => line.trim()).join(" ");
      result += (bullet ? `${bullet[1]} ` : "") + inlineMarkdown(text, forge);
    }
  }
  return result;
}
