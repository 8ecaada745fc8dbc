// Wraps text for a terminal: between words, and never inside something that the reader would copy.
import { displayWidth } from "./width.ts";

/** A word with the spaces after it. A quotation counts as one word, and so does a flag with its value. */
const PIECE = /(?:--[a-z-]+ (?=[A-Z\d]))?(?:\(?(?:"[^"]*"|`[^`]*`)(?=[\s,;:.?)]|$))?\S* */g;

/** A quotation that is a command. */
const COMMAND = /^\(?["`](?:commitwright|git|jj|npx|npm|yarn|pnpm) /;

/** A quotation that is a line of config, in YAML's flow style. */
const CONFIG = /^\(?["`][\w.-]+: [[{]/;

/** In flow style: the text up to the next space that is outside a string. */
const CONFIG_WORD = /(?:^\(?")?(?:"(?:\\.|[^"\\])*"|'[^']*'|\S)+ */g;

/** What introduces a command that fills the rest of its line: "…, run: " or "To undo: ". */
const BEFORE_COMMAND = /^(?:To [a-z ]+|Would run [a-z ]+|.*?\b[Rr]un): (?=\S)/;

/** "✓ ", "warning: " and the like. */
const LABEL = /^(?:[✓✗•!]|commitwright:|warning:|note:|hint:) /;

// deno-lint-ignore no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

export function withoutColour(text: string): string {
  return text.replace(COLOUR, "");
}

function visibleWidth(text: string): number {
  return displayWidth(withoutColour(text));
}

/** Such as "/home/ann/My " and "Projects/shop". */
function isOnePath(first: string, second: string): boolean {
  return /[/\\]/.test(first) && /\w $/.test(first) && /^[\w.-]+[/\\]/.test(second);
}

interface Piece {
  text: string;
  /** It continues a line of config. YAML allows a line break before it, if the new row is indented. */
  readonly isInConfig?: boolean;
}

/** Splits a line of config after its commas and opening brackets, and at other spaces only where it must. */
function splitConfig(config: string, width: number): Piece[] {
  const entries: string[][] = [[]];
  for (const word of config.match(CONFIG_WORD) ?? []) {
    entries.at(-1)!.push(word);
    if (/[,[{] +$/.test(word)) entries.push([]);
  }
  // The first entry is the top-level key and its bracket, which stay on one row.
  return entries
    .flatMap((words, at) => at === 0 || visibleWidth(words.join("")) <= width - 2 ? words.join("") : words)
    .map((text, at) => ({ text, isInConfig: at > 0 }));
}

/** A quotation that fits no row is split, unless it is a command. */
function splitToFit(text: string, width: number): Piece[] {
  if (visibleWidth(text.trimEnd()) <= width || COMMAND.test(text)) return [{ text }];
  if (CONFIG.test(text)) return splitConfig(text, width);
  return text.split(/(?<= )(?! )/).map((word) => ({ text: word }));
}

/** The pieces of a line that stay whole. */
function piecesOf(line: string, width: number): Piece[] {
  const pieces: Piece[] = [];
  for (const text of line.trimStart().match(PIECE) ?? []) {
    const last = pieces.at(-1);
    if (last && isOnePath(last.text, text)) last.text += text;
    else for (const piece of splitToFit(text, width)) pieces.push(piece);
  }
  return pieces.filter(({ text }) => text !== "");
}

/** Rows keep the line's indentation, and those after the first get `hanging` too. `ending` is one more piece. */
function wrapLine(line: string, width: number, hanging = "", ending = ""): string[] {
  if (visibleWidth(line + ending) <= width) return [line + ending];
  const indent = /^ */.exec(line)![0];
  const rows: string[] = [];
  let row = indent;
  for (const { text, isInConfig } of piecesOf(line, width - indent.length - hanging.length)) {
    if (row !== indent && visibleWidth(row + text.trimEnd()) > width) {
      rows.push(row.trimEnd());
      row = indent + hanging + (isInConfig ? "  " : "");
    }
    row += text;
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
  const plain = withoutColour(line);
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
