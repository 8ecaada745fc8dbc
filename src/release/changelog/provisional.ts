// The notes of a pre-release and of what is unreleased get replaced later. Marks tell our lines from a person's.
import { hash } from "../../text/hash.ts";

const BEGIN = /^<!-- commitwright:begin (\w+) -->\s*$/;
const END = "<!-- commitwright:end -->";

/** Blind to white space, so that a formatter's rewrapping is no edit. */
function checksum(lines: readonly string[]): string {
  return (hash(lines.join("").replace(/\s+/g, "")) >>> 0).toString(16);
}

export function marked(notes: string): string {
  return notes === "" ? "" : `<!-- commitwright:begin ${checksum([notes])} -->\n\n${notes}\n\n${END}`;
}

export function isMarked(lines: readonly string[]): boolean {
  return lines.some((line) => BEGIN.test(line));
}

/** Drops the lines that are written again anyway, and their headings unless something else is under them. */
function withoutRepeats(lines: readonly string[], written: ReadonlySet<string>): string[] {
  const kept: string[] = [];
  let heading: string[] = [];
  let dropping = false;
  for (const line of lines) {
    const text = line.trimEnd();
    if (text === "") {
      (heading.length > 0 ? heading : kept).push(line);
    } else if (text.startsWith("#") && written.has(text)) {
      heading = [line];
    } else if (!(dropping = written.has(text) && (dropping || /^[^\s`~]/.test(text)))) {
      kept.push(...heading.splice(0), line);
    }
  }
  return kept;
}

/** What a person wrote in a section, given the lines that are about to be written. */
export function handWritten(body: readonly string[], written: ReadonlySet<string>): string {
  const begin = body.findIndex((line) => BEGIN.test(line));
  const end = body.findIndex((line) => line.trimEnd() === END);
  const intact = begin >= 0 && BEGIN.exec(body[begin])![1] === checksum(body.slice(begin + 1, end));
  const rest = body.filter((_, at) => at !== begin && at !== end && !(intact && at > begin && at < end));
  const lines = intact ? rest : withoutRepeats(rest, written);
  return lines.slice(Math.max(0, lines.findIndex((line) => line.trim() !== ""))).join("").trimEnd();
}

/** A section's text, less our marks and the blank line beside each. */
export function withoutMarks(body: readonly string[]): string {
  const isMark = (line = ""): boolean => BEGIN.test(line) || line.trimEnd() === END;
  return body.filter((line, at) => !isMark(line) && !(isMark(body[at - 1]) && line.trim() === "")).join("");
}
