import { wholeNumber } from "../../config/schema.ts";
import { codeLineTest } from "../../grammar/code_blocks.ts";
import type { Span } from "../../grammar/commit.ts";
import { lineEnd } from "../../grammar/position.ts";
import { characterCount, offsetAfter } from "../../text/characters.ts";
import { counted } from "../../text/wording.ts";
import { URL, wrapBody } from "../fixes/wrap.ts";
import { defineCheck, eachPart } from "./check.ts";

const option = { schema: wholeNumber(0), about: "a number of characters" };

/** A trailer that names a person cannot be wrapped. */
const ADDRESSED = /^[\w-]+: [^<>]*<[^<>\s@]+@[^<>\s@]+>\s*$/;

/** What may stand before a line's only word: an indent, a bullet, a quotation mark. */
const LINE_LEAD = /^\s*(?:(?:[-*+•>]|\d{1,3}[.)]) +)?/;

/** Thai, Lao, Chinese and Japanese put no spaces between words, and can be wrapped all the same. */
const UNSPACED_SCRIPT = /[\u0e00-\u0eff\u3040-\u30ff\u4e00-\u9fff]/;

function isOneWord(text: string): boolean {
  return !/\s/.test(text) && !UNSPACED_SCRIPT.test(text);
}

function cannotBeWrapped(line: string, limit: number): boolean {
  if (URL.test(line) || ADDRESSED.test(line)) return true;
  const text = line.replace(LINE_LEAD, "").trimEnd();
  const trailerValue = text.replace(/^[\w-]+: /, "");
  return isOneWord(text) || (isOneWord(trailerValue) && trailerValue.length >= limit);
}

/** No text has more characters than UTF-16 units, so most need no counting. */
function excess(text: string, limit: number): number {
  return text.length <= limit ? 0 : characterCount(text) - limit;
}

function beyond(text: string, start: number, limit: number): Span {
  return { start: start + offsetAfter(text, limit), end: start + text.length };
}

export const maxLength = defineCheck({
  name: "max-length",
  summary: "Limits the length of the {field}.",
  option,
  example: "72",
  build: (field, limit) =>
    eachPart(field, ({ text, start }) => {
      const over = excess(text, limit);
      if (over <= 0) return undefined;
      return {
        message: `the ${field.label} is ${limit + over} characters long; the limit is ${limit}`,
        hint: `cut ${counted(over, "character")}${field.multiline ? "" : "; detail can go in the body"}`,
        span: beyond(text, start, limit),
      };
    }),
});

export const minLength = defineCheck({
  name: "min-length",
  summary: "Sets a minimum length for the {field}, if there is one.",
  option,
  example: "10",
  readsEnd: true,
  wantsMore: () => true,
  build: (field, least) =>
    eachPart(field, (part) => {
      const length = characterCount(part.text);
      if (length >= least) return undefined;
      return {
        message: `the ${field.label} is ${counted(length, "character")} long; the minimum is ${least}`,
        hint: `add at least ${counted(least - length, "character")}`,
        span: part,
      };
    }),
});

export const maxLineLength = defineCheck({
  name: "max-line-length",
  summary:
    "Limits each line of the {field}. Exempt below the header: code blocks, one-word lines, lines with a URL, and trailers ending in an email address.",
  option,
  example: "72",
  wraps: true,
  build: (field, limit) => (commit, report) => {
    if (commit.text.length <= limit) return;
    const isCode = codeLineTest(commit.text, commit.header.outerEnd);
    for (const part of field.parts(commit)) {
      for (let start = part.start, end; part.end - start > limit; start = end + 1) {
        end = Math.min(lineEnd(commit.text, start), part.end);
        const inHeader = start < commit.header.end;
        if (end - start <= limit || (!inHeader && isCode(start))) continue;
        const line = commit.text.slice(start, end);
        const over = !inHeader && cannotBeWrapped(line, limit) ? 0 : excess(line, limit);
        if (over <= 0) continue;
        report({
          message: `a line of the ${field.label} is ${limit + over} characters long; the limit is ${limit}`,
          hint: inHeader ? `cut ${counted(over, "character")}` : `wrap the text at ${limit} characters`,
          span: beyond(line, start, limit),
          fix: inHeader ? undefined : () => wrapBody(commit, limit, start),
        });
      }
    }
  },
});
