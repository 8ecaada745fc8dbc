// Wraps text for a terminal: between words, and never inside something that the reader would copy.
import { displayWidth } from "./width.ts";

/** A word with the spaces after it. A quotation counts as one word, and so does a flag with its value. */
const PIECE = /(?:--[a-z-]+ (?=[A-Z\d]))?(?:\(?(?:"[^"]*"|`[^`]*`)(?=[\s,;:.?)]|$))?\S* */g;

/** A quotation that is a command or a line of config. */
const TO_COPY = /^\(?["`](?:(?:commitwright|git|jj|npx|npm|yarn|pnpm) |[\w.-]+: [[{])/;

/** What introduces a command that fills the rest of its line: "…, run: " or "To undo: ". */
const BEFORE_COMMAND = /^(?:To [a-z ]+|Would run [a-z ]+|.*?\b[Rr]un): (?=\S)/;

/** "✓ ", "warning: " and the like. */
const LABEL = /^(?:[✓✗•!]|commitwright:|warning:|note:|hint:) /;

// deno-lint-ignore no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

function visibleWidth(text: string): number {
  return displayWidth(text.replace(COLOUR, ""));
}

/** Such as "/home/ann/My " and "Projects/shop". */
function isOnePath(first: string, second: string): boolean {
  return /[/\\]/.test(first) && /\w $/.test(first) && /^[\w.-]+[/\\]/.test(second);
}

/** The pieces of a line that stay whole. A quotation that fits no row is split, unless it is one to copy. */
function piecesOf(line: string, width: number): string[] {
  const pieces: string[] = [];
  for (const piece of line.trimStart().match(PIECE) ?? []) {
    const staysWhole = visibleWidth(piece.trimEnd()) <= width || TO_COPY.test(piece);
    if (isOnePath(pieces.at(-1) ?? "", piece)) pieces[pieces.length - 1] += piece;
    else for (const word of staysWhole ? [piece] : piece.split(/(?<= )(?! )/)) pieces.push(word);
  }
  return pieces.filter(Boolean);
}

/** Rows keep the line's indentation, and those after the first get `hanging` too. `ending` is one more piece. */
function wrapLine(line: string, width: number, hanging = "", ending = ""): string[] {
  if (visibleWidth(line + ending) <= width) return [line + ending];
  const indent = /^ */.exec(line)![0];
  const rows: string[] = [];
  let row = indent;
  for (const piece of piecesOf(line, width - indent.length - hanging.length)) {
    if (row !== indent && visibleWidth(row + piece.trimEnd()) > width) {
      rows.push(row.trimEnd());
      row = indent + hanging;
    }
    row += piece;
  }
  return [...rows, row.trimEnd(), ...ending ? [`${indent}  ${ending}`] : []];
}

/** Breaks lines between words, so that each fits `width` columns. A word that is wider stays whole. */
export function wrapText(text: string, width: number): string[] {
  return text.split("\n").flatMap((line) => width === Infinity ? line : wrapLine(line, width));
}

/** Wraps `text` beside a label: later lines are indented to where the first began. */
export function wrapBeside(label: string, text: string, width: number): string {
  const indent = displayWidth(label);
  return label + wrapText(text, width - indent).join(`\n${" ".repeat(indent)}`);
}

function wrapProseLine(line: string, width: number): string[] {
  const plain = line.replace(COLOUR, "");
  const hasLabel = LABEL.test(plain.trimStart());
  const movesCursor = plain.includes("\r") || plain.includes("\x1b");
  if (movesCursor || (plain.startsWith(" ") && !hasLabel)) return [line];
  const cut = BEFORE_COMMAND.exec(line)?.[0].length ?? line.length;
  return wrapLine(line.slice(0, cut), width, hasLabel ? "  " : "", line.slice(cut));
}

/**
 * Wraps sentences, which may be coloured. An indented line without a label is a command, a config or a commit
 * message, and stays as it is. A command after "run: " or "To …: " stays whole, on a line of its own if need be.
 */
export function wrapProse(text: string, width: number): string {
  if (width === Infinity) return text;
  // A terminal in raw mode needs both characters at the end of each row.
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  return text.split(lineEnd).flatMap((line) => line.includes("\n") ? line : wrapProseLine(line, width))
    .join(lineEnd);
}
