// Wraps the prose of a body, and leaves alone whatever a line break could spoil.
import { codeLineTest } from "../../grammar/code_blocks.ts";
import type { Commit } from "../../grammar/commit.ts";
import { lineEnd } from "../../grammar/position.ts";
import { characterCount } from "../../text/characters.ts";
import { replacing, type TextEdit } from "./edit.ts";

/** A URL cannot be wrapped. */
export const URL = /[a-z]:\/\/\S/i;

/** A line that git or a forge would take for a trailer, wherever it stands. */
export const TRAILER = /^(?:[A-Za-z]+(?:-[A-Za-z]+)+: |(?:Refs?|Closes|Fixes|Resolves|Link|Cc|Bug)(?:: | #))/;

const BULLET = /^ {0,3}(?:(?:[-*+•]|\d{1,3}[.)]) )?/;

/** Indented, quoted, a prompt, a table, a diff, columns, a comment, or with the punctuation of a program. */
const CODE =
  /^(?: {4}| *(?:[>|#]|\$ |@@|\/\/|[-+]\S))|\t|\S {3}|[{}\\]$|\);$| (?:=|==|=>|&&|\|\|?|:=) |\) \{|":/;

/** At the start of a line these would become a comment to git, a list, a footer or a break. */
const OPENER =
  /^(?:[#;@!$%^&|:>/]|[-*+•]$|\d+[.)]$|```|~~~|[^:]*:$|\W*breaking|(?:Refs?|Closes|Fixes|Resolves)$)/i;

const CODE_SPAN = /`[^`]*`/g;

function isProse(line: string): boolean {
  return !URL.test(line) && !TRAILER.test(line) && !CODE.test(line.replace(CODE_SPAN, "code"));
}

/** The pieces between which a line may break. */
function unbreakables(text: string): string[] {
  const pieces: string[] = [];
  let inCode = false;
  for (const word of text.split(" ")) {
    if (pieces.length > 0 && (inCode || word === "" || OPENER.test(word))) {
      pieces[pieces.length - 1] += ` ${word}`;
    } else pieces.push(word);
    if (word.split("`").length % 2 === 0) inCode = !inCode;
  }
  return pieces;
}

function fill(line: string, limit: number): string[] {
  const lead = BULLET.exec(line)![0];
  const [first, ...rest] = unbreakables(line.slice(lead.length));
  const lines = [lead + first];
  let length = characterCount(lines[0]);
  for (const piece of rest) {
    const size = characterCount(piece);
    const fits = length + 1 + size <= limit;
    if (fits) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(" ".repeat(lead.length) + piece);
    length = (fits ? length + 1 : lead.length) + size;
  }
  return lines;
}

/** Whether a line plainly goes on with the sentence that another left open. */
function continues(tail: string, next: string | undefined): next is string {
  const indent = /^ */.exec(tail)![0];
  return next !== undefined && next.startsWith(indent) && /^\p{Ll}/u.test(next.slice(indent.length)) &&
    !/[.:!?]$/.test(tail) && isProse(next);
}

/**
 * If the line at `start` is prose of the body, breaks it and every other such line that is too long. What
 * spills over joins the rest of its sentence.
 */
export function wrapBody({ text, header, body }: Commit, limit: number, start: number): TextEdit | undefined {
  if (body === undefined || start >= body.end) return undefined;
  if (!isProse(text.slice(start, lineEnd(text, start)))) return undefined;
  const lines = body.text.split("\n");
  const wrapped: string[] = [];
  const isCode = codeLineTest(text, header.outerEnd);
  for (let index = 0, at = body.start; index < lines.length; index++, at = lineEnd(text, at) + 1) {
    const line = lines[index];
    const stays = characterCount(line) <= limit || isCode(at) || !isProse(line);
    const parts = stays ? [line] : fill(line, limit);
    const tail = parts.at(-1)!;
    if (parts.length > 1 && characterCount(tail) < limit && continues(tail, lines[index + 1])) {
      lines[index + 1] = `${parts.pop()} ${lines[index + 1].trimStart()}`;
    }
    for (const part of parts) wrapped.push(part);
  }
  return replacing(body, wrapped.join("\n"));
}
