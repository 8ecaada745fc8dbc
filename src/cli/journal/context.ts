// The flags that every journal command shares, and what they lead to.
import type { JournalSettings } from "../../config/sections/journal.ts";
import { readBytes } from "../../host/files.ts";
import { terminalWidth, wantsColour } from "../../host/terminal.ts";
import type { Location } from "../../journal/location.ts";
import type { EntryStyle } from "../../journal/views/entries.ts";
import { LIMITS } from "../../limits.ts";
import { findJournalFor } from "../../setup/journal_location.ts";
import { decodeText } from "../../text/encoding.ts";
import { palette } from "../../text/palette.ts";
import { type Command, type Parsed, type Routes, value } from "../command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "../setup_flags.ts";

export const CONFIGURED_FLAGS = { config: SETUP_FLAGS.config, ...REPOSITORY_FLAGS };

export const SINCE = value(
  "DATE",
  'Only from this day on: 2025-06-01, today, yesterday, monday or "3 days ago"',
);

export const SUBJECT_FLAGS = {
  commit: value("REV", "Attach it to this commit"),
  file: value("FILE", "Attach it to this file or folder"),
};

/** A text from the command line, where "-" stands for standard input. */
export function readEntryText(typed: string): string {
  if (typed !== "-") return typed;
  return decodeText(readBytes(0, LIMITS.journalNoteBytes), "standard input", "latin1").replace(
    /\r\n?/g,
    "\n",
  );
}

/** `asGrit` is not typed by anyone: `as grit` adds it. */
export type JournalFlags = Partial<Parsed<typeof CONFIGURED_FLAGS>> & { readonly asGrit?: boolean };

export function journalLocation(flags: JournalFlags): Promise<Location> {
  return findJournalFor(flags);
}

/** Loaded on demand: most commands, and a hook with no terminal, need no config. */
export async function settingsOf(flags: JournalFlags): Promise<JournalSettings> {
  return await (await import("../../setup/journal.ts")).loadJournalSettings(flags);
}

export function outputStyle(): EntryStyle {
  return { ...palette(wantsColour(1)), width: terminalWidth(1) };
}

/** Routes to commands that are already loaded. */
export function routesTo(commands: Readonly<Record<string, Command>>): Routes {
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, () => Promise.resolve({ default: command })]),
  );
}
