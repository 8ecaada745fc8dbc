// Entries as text for a terminal.
import type { Palette } from "../../text/palette.ts";
import { printable, printableLines } from "../../text/printable.ts";
import { clockOf, dayHeading, dayOf } from "../calendar.ts";
import { type Answer, captionOf, type JournalEntry } from "../entry.ts";

/** Runs of entries from the same day, in the order given. */
export function byDay(entries: readonly JournalEntry[]): JournalEntry[][] {
  const days = new Map<string, JournalEntry[]>();
  for (const entry of entries) {
    const day = dayOf(entry.time);
    if (!days.get(day)?.push(entry)) days.set(day, [entry]);
  }
  return [...days.values()];
}

/** A user's text of any number of lines, each after the margin. */
export function indented(text: string, margin: string): string {
  return `${margin}${printableLines(text).replaceAll("\n", `\n${margin}`)}\n`;
}

function answerText({ question, answer, tag }: Answer, { dim }: Palette): string {
  const asked = question === "" ? "" : `    ${dim(printable(question))}\n`;
  return asked + indented(tag === "" ? answer : `[${tag}] ${answer}`, "      ");
}

function entryText(entry: JournalEntry, when: string, colours: Palette): string {
  const { cyan, dim } = colours;
  const heading = [dim(when), cyan(printable(entry.kind)), printable(captionOf(entry))];
  if (entry.skipped) heading.push(dim("skipped"));
  const answers = entry.answers.map((answer) => answerText(answer, colours));
  return `  ${heading.filter(Boolean).join("  ")}\n${answers.join("")}`;
}

/** One piece of text for each day. */
export function timeline(entries: readonly JournalEntry[], colours: Palette): string[] {
  return byDay(entries).map((day, index) =>
    `${index > 0 ? "\n" : ""}${colours.bold(dayHeading(day[0].time))}\n` +
    day.map((entry) => entryText(entry, clockOf(entry.time), colours)).join("")
  );
}

/** Entries that are shown apart from their day. */
export function datedList(entries: readonly JournalEntry[], colours: Palette): string {
  return entries.map((entry) => entryText(entry, dayOf(entry.time), colours)).join("");
}
