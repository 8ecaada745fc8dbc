// One finding as a person sees it: what is wrong, where, and what to do.
import type { Commit, Span } from "../grammar/commit.ts";
import { lineEnd, lineStart } from "../grammar/position.ts";
import type { Finding } from "../rules/rule.ts";
import { editDistance } from "../text/nearest.ts";
import type { Palette } from "../text/palette.ts";
import { printable, printableLines } from "../text/printable.ts";
import { displayWidth } from "../text/width.ts";
import { wrapText } from "../text/wrap.ts";

const COLOURS = { info: "blue", warning: "yellow", error: "red", fatal: "red" } as const;

/** A line longer than this, or than the terminal, is shown as a window around the problem. */
const WIDEST = 110;
const CONTEXT = 50;

/** A longer list of allowed values is cut to the few that resemble what was typed, and then the first. */
const MOST_ALLOWED = 12;
const MOST_SIMILAR = 3;
const SHOWN = 5;

/** The line that a span starts on, and the blanks and carets to put under it. */
function excerpt(text: string, span: Span, width: number): { line: string; indent: string; carets: string } {
  const [first, last] = [lineStart(text, span.start), lineEnd(text, span.start)];
  const shownOf = (from: number, to: number): string =>
    printable(text.slice(from, to).toWellFormed()).replaceAll("\t", " ");
  const fits = last - first <= WIDEST && displayWidth(shownOf(first, last)) <= width;
  // Two columns are kept for the ellipses.
  const room = fits ? Infinity : width - 2;
  let from = fits ? first : Math.max(first, span.start - CONTEXT);
  while (displayWidth(shownOf(from, span.start)) > room / 2) from++;
  let to = Math.min(last, from + WIDEST);
  while (displayWidth(shownOf(from, to)) > room) to--;
  const shown = shownOf(from, to);
  const lead = from > first ? "…" : "";
  const [start, end] = [span.start - from, Math.min(span.end, to) - from];
  return {
    line: `${lead}${shown}${to < last ? "…" : ""}`,
    indent: " ".repeat(lead.length + displayWidth(shown.slice(0, start))),
    carets: "^".repeat(Math.max(1, displayWidth(shown.slice(start, end)))),
  };
}

/** The allowed values as a list, not yet escaped. */
export function allowedText(
  { allowed = [], span }: Pick<Finding, "allowed" | "span">,
  { text }: Pick<Commit, "text">,
): string {
  if (allowed.length <= MOST_ALLOWED) return allowed.join(", ");
  const typed = span ? text.slice(span.start, Math.min(span.end, span.start + 40)).toLowerCase() : "";
  const ranked = allowed.map((value) => {
    const known = value.toLowerCase();
    // "ui" is nearer to "ui-kit" than to "db".
    const isPart = known.includes(typed) || (known.length > 2 && typed.includes(known));
    return { value, distance: isPart ? 1 : editDistance(typed, known) };
  });
  // Among values that share little with it, the shortest would only seem the nearest.
  const similar = ranked.filter(({ distance }) => distance <= Math.max(1, typed.length / 2))
    .sort((a, b) => a.distance - b.distance).slice(0, MOST_SIMILAR).map(({ value }) => value);
  const shown = [...new Set([...similar, ...allowed])].slice(0, SHOWN);
  const rest = `${allowed.length - shown.length} more ("commitwright config print" lists them)`;
  return `${shown.join(", ")} and ${rest}`;
}

/** "label: text", wrapped, with later lines indented by four columns. */
function labelled(
  label: string,
  tint: Palette["red"],
  text: string,
  width: number,
  paint = (row: string) => row,
): string {
  // A stand-in keeps a label that has spaces, as an assertion's name may, on the first line.
  const [first, ...later] = wrapText(`${"x".repeat(label.length)}: ${text}`, width - 4);
  const opening = `${tint(label)}: ${paint(first.slice(label.length + 2))}`.trimEnd();
  return [opening, ...later.map((row) => `    ${paint(row)}`)].join("\n");
}

function sourceLines(finding: Finding, span: Span, text: string, paint: Palette, width: number): string[] {
  const number = `  ${finding.line} |`;
  const gutter = paint.dim("|".padStart(number.length));
  const room = width - number.length - 1;
  const { line, indent, carets } = excerpt(text, span, room);
  const hint = printableLines(finding.hint);
  const [quoted, marks] = [
    `${paint.dim(number)} ${line}`,
    `${gutter} ${indent}${paint[COLOURS[finding.level]](carets)}`,
  ];
  const fitsBeside = hint.split("\n").every((row) =>
    indent.length + carets.length + 1 + displayWidth(row) <= room
  );
  if (fitsBeside) return [quoted, `${marks} ${hint.replaceAll("\n", "\n    ")}`];
  return [quoted, marks, ...wrapText(hint, room).map((row) => `${gutter} ${row}`)];
}

/** `width` is the terminal's, if there is one. */
export function findingText(finding: Finding, commit: Commit, paint: Palette, width = Infinity): string {
  const { level, rule, message, span, hint, allowed } = finding;
  const note = (label: string, text: string): string => `  ${labelled(label, paint.cyan, text, width)}`;
  const lines = [
    labelled(printable(`${level}[${rule}]`), paint[COLOURS[level]], printable(message), width, paint.bold),
    ...span ? sourceLines(finding, span, commit.text, paint, width) : [note("hint", printableLines(hint))],
    ...allowed ? [note("allowed", printable(allowedText(finding, commit)))] : [],
  ];
  return `${lines.join("\n")}\n`;
}
