// The notes of a pre-release and of unreleased changes are replaced later. So we put marks, which are comments,
// around the lines that we generate, and can then keep the lines that a person added.
import { hash } from "../../text/hash.ts";
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { isBlank } from "../../project/changelog/outline.ts";
import { LIST_ITEM, titleKey } from "./subsections.ts";

const BEGIN = /^(?:<!--|\.\.|\/\/|#) commitwright:begin (\w+)(?: -->)?\s*$/;
const END = /^(?:<!--|\.\.|\/\/|#) commitwright:end(?: -->)?\s*$/;
const COMMENT_SIGNS: Partial<Record<ChangelogFormat, string>> = { rst: "..", asciidoc: "//", org: "#" };
const UNDERLINE = /^([^\w\s`])\1{2,}$/;

/** Ignores white space, so that a formatter's rewrapping does not count as an edit. */
function checksum(lines: readonly string[]): string {
  return (hash(lines.join("").replace(/\s+/g, "")) >>> 0).toString(16);
}

export function withMarks(notes: string, format: ChangelogFormat): string {
  const sign = COMMENT_SIGNS[format];
  const comment = (words: string): string =>
    sign ? `${sign} commitwright:${words}` : `<!-- commitwright:${words} -->`;
  return notes === "" ? "" : `${comment(`begin ${checksum([notes])}`)}\n\n${notes}\n\n${comment("end")}`;
}

export function hasMarks(lines: readonly string[]): boolean {
  return lines.some((line) => BEGIN.test(line));
}

/** A section's lines, without our marks and the blank line below each. */
export function withoutMarks(body: readonly string[]): string[] {
  const isMark = (line = ""): boolean => BEGIN.test(line) || END.test(line);
  return body.filter((line, at) => !isMark(line) && !(isMark(body[at - 1]) && line.trim() === ""));
}

/** A line in a form for comparing: without its links' targets, its kind of bullet or its heading level. */
export function comparableLine(line: string): string {
  if (/^#+ /.test(line)) return `# ${titleKey(line)}`;
  return line.trimEnd().replace(LIST_ITEM, "- ").trimStart().replace(/\[([^[\]]*)\]\([^()\s]*\)/g, "$1");
}

/** Drops the lines that `notes` have too, and their headings unless something else is under them. */
function withoutRegeneratedLines(lines: readonly string[], notes: readonly string[]): string[] {
  const written = new Set(notes.flatMap((text) => text.split("\n").map(comparableLine)));
  const kept: string[] = [];
  /** A heading that `notes` have too. It is kept only once a line under it is. */
  let heading: string[] = [];
  let isInRepeatedItem = false;
  for (const [at, line] of lines.entries()) {
    const text = comparableLine(line);
    const isHeading = /^#+ /.test(line) || (text !== "" && UNDERLINE.test(lines[at + 1]?.trimEnd() ?? ""));
    if (text === "" || UNDERLINE.test(text)) {
      (heading.length > 0 ? heading : kept).push(line);
    } else if (isHeading && written.has(text)) {
      heading = [line];
    } else if (isHeading) {
      // A person's "#### Details" below our "### Features" needs that heading.
      const isBelow = line.startsWith(`${/^#+/.exec(heading[0] ?? "")?.[0]}#`);
      kept.push(...isBelow ? heading : [], line);
      heading = [];
      isInRepeatedItem = false;
    } else {
      // An indented line or a code fence may match ours by chance, so it goes only together with its item.
      isInRepeatedItem = written.has(text) &&
        (isInRepeatedItem || LIST_ITEM.test(line) || /^[^\s`~]/.test(line));
      if (!isInRepeatedItem) kept.push(...heading.splice(0), line);
    }
  }
  return kept;
}

/** Splits a section's lines into those that we wrote and nobody has edited since, and the others. */
export function splitGenerated(body: readonly string[]): { generated: string[]; others: string[] } {
  const [generated, others]: string[][] = [[], []];
  for (let at = 0; at < body.length; at++) {
    const sum = BEGIN.exec(body[at])?.[1];
    const end = sum === undefined ? -1 : body.findIndex((line, index) => index > at && END.test(line));
    const lines = body.slice(at + 1, Math.max(end, 0));
    if (end < 0 || sum !== checksum(lines)) {
      others.push(body[at]);
      continue;
    }
    for (const line of lines) generated.push(line);
    at = body[end + 1]?.trim() === "" ? end + 1 : end;
  }
  return { generated, others };
}

/**
 * What a person wrote in a section. Marked lines are dropped if their checksum is right. If one was edited, or
 * there are no marks, only the lines that the new `notes` have too are dropped.
 */
export function handWrittenText(body: readonly string[], notes: readonly string[]): string {
  const { others } = splitGenerated(body);
  const isUnedited = hasMarks(body) && !hasMarks(others);
  const lines = isUnedited ? withoutMarks(others) : withoutRegeneratedLines(withoutMarks(others), notes);
  return lines.slice(Math.max(0, lines.findIndex((line) => !isBlank(line)))).join("").trimEnd();
}
