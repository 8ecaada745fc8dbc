// The structure in a commit's text, which Markdown and reStructuredText each write in their own way.
import type { LinkFinder } from "../history/trackers.ts";

/** How one format writes the pieces of a release. */
export interface Markup {
  /** One line of a commit's text. */
  inline(text: string, links?: LinkFinder): string;
  /** A note of many lines. */
  block(note: string, links?: LinkFinder): string;
  /** The label is ours, and needs no escaping. */
  link(label: string, url: string): string;
  scope(text: string, links?: LinkFinder): string;
}

export interface TextRun {
  readonly kind: "prose" | "code" | "link";
  /** For code, with its backticks. */
  readonly text: string;
  readonly url?: string;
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

/** Splits one line into code, links outside the code, and the prose between them. */
export function textRuns(line: string, links: LinkFinder | undefined): TextRun[] {
  const runs: TextRun[] = [];
  function addProse(text: string): void {
    let at = 0;
    for (const { start, end, url } of links?.(text) ?? []) {
      runs.push({ kind: "prose", text: text.slice(at, start) });
      runs.push({ kind: "link", text: text.slice(start, end), url });
      at = end;
    }
    runs.push({ kind: "prose", text: text.slice(at) });
  }
  let at = 0;
  for (const [start, end] of codeSpans(line)) {
    addProse(line.slice(at, start));
    runs.push({ kind: "code", text: line.slice(start, end) });
    at = end;
  }
  addProse(line.slice(at));
  return runs.filter(({ text }) => text !== "");
}

/** A paragraph, a list item or a code block. */
interface NoteBlock {
  /** On one line; for code, its language. */
  readonly text: string;
  readonly bullet?: string;
  readonly code?: readonly string[];
}

const FENCE = /^\s*(`{3,}|~{3,})\s*([\w+-]*)$/;
const BULLET = /^\s*([-*+]|\d{1,9}[.)])\s+(?=\S)/;
const INDENT = /^(?: {4}|\t)/;

export function noteBlocks(note: string): NoteBlock[] {
  const lines = note.split("\n").map((line) => line.trimEnd());
  let at = 0;
  const takeWhile = (belongs: (line: string) => boolean): string[] => {
    const start = at;
    while (at < lines.length && belongs(lines[at])) at++;
    return lines.slice(start, at);
  };
  const blocks: NoteBlock[] = [];
  while (at < lines.length) {
    const first = lines[at++];
    if (first === "") continue;
    const fence = FENCE.exec(first);
    const bullet = BULLET.exec(first);
    if (fence) {
      blocks.push({ text: fence[2], code: takeWhile((line) => !line.trimStart().startsWith(fence[1])) });
      at++;
    } else if (!bullet && INDENT.test(first)) {
      const code = [first, ...takeWhile((line) => INDENT.test(line))];
      blocks.push({ text: "", code: code.map((line) => line.replace(INDENT, "")) });
    } else {
      const rest = takeWhile((line) => line !== "" && !FENCE.test(line) && !BULLET.test(line));
      const text = [first.slice(bullet?.[0].length), ...rest].map((line) => line.trim()).join(" ");
      blocks.push({ text, bullet: bullet?.[1] });
    }
  }
  return blocks;
}
