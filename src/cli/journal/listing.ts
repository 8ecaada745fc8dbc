// How `log` and `search` show what they found.
import { Failure } from "../../failure.ts";
import { print, printError } from "../../host/terminal.ts";
import type { JournalEntry } from "../../journal/entry.ts";
import { entryJson } from "../../journal/exports/json.ts";
import { timeline } from "../../journal/views/entries.ts";
import { printableJson } from "../../text/printable.ts";
import { quoted } from "../../text/wording.ts";
import { choice } from "../command.ts";
import { colours } from "./context.ts";

export const FORMAT = choice(["text", "json"], "How to show the entries", "text");

export function parseLimit(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Failure("usage", `--limit needs a whole number of at least 1, not ${quoted(text)}`);
}

export function showEntries(entries: readonly JournalEntry[], format: "text" | "json"): void {
  if (format === "json") return print(`${printableJson({ schema: 1, events: entries.map(entryJson) })}\n`);
  if (entries.length === 0) printError("No entries.\n");
  for (const day of timeline(entries, colours())) print(day);
}
