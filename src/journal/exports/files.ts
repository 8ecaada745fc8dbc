// The Markdown files that people go on to edit, and that must therefore never be overwritten.
import { fileInfo, readBytes, writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { decodeText, detectEncoding, encodeText } from "../../text/encoding.ts";
import { dayOf, type Time } from "../calendar.ts";
import { titleOf } from "../decisions.ts";
import type { Answer, JournalEntry } from "../entry.ts";
import { decisionMarkdown, reflectionMarkdown } from "./markdown.ts";

/** At four bytes each, this many characters keep a name well inside every file system's limit. */
const SLUG_LENGTH = 50;

/** Only letters, digits and hyphens, so that a title can never lead out of the folder. */
export function slugOf(title: string): string {
  const words = title.normalize("NFC").toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? ["decision"];
  return [...words.join("-")].slice(0, SLUG_LENGTH).join("").replace(/-$/, "");
}

/** Writes a record for each decision that has none yet. The decisions come newest first. */
export function writeDecisions(
  folder: string,
  decisions: readonly JournalEntry[],
): { path: string; written: boolean }[] {
  const taken = new Set<string>();
  return [...decisions].reverse().map((entry) => {
    const stem = `${dayOf(entry.time)}-${slugOf(titleOf(entry))}`;
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
    taken.add(name);
    const path = join(folder, `${name}.md`);
    const written = !fileInfo(path, { followLinks: false });
    if (written) writeAtomically(path, decisionMarkdown(entry));
    return { path, written };
  });
}

/** Adds answers to the day's file, in the encoding and line ends that it has, and returns its path. */
export function writeReflection(folder: string, time: Time, answers: readonly Answer[]): string {
  const path = join(folder, `${dayOf(time)}.md`);
  const bytes = fileInfo(path) ? readBytes(path) : new Uint8Array();
  const earlier = decodeText(bytes, path);
  const text = reflectionMarkdown(earlier, time, answers);
  const ended = earlier.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
  writeAtomically(path, encodeText(ended, detectEncoding(bytes)));
  return path;
}
