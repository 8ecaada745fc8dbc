// The flags that every journal command shares, and what they lead to.
import type { JournalSettings } from "../../config/sections/journal.ts";
import { wantsColour } from "../../host/terminal.ts";
import type { Location } from "../../journal/location.ts";
import { findJournal } from "../../setup/journal_location.ts";
import { repositoryOf } from "../../setup/setup.ts";
import { type Palette, palette } from "../../text/palette.ts";
import { type Command, type Parsed, type Routes, value } from "../command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "../setup_flags.ts";

export const CONFIGURED_FLAGS = { config: SETUP_FLAGS.config, ...REPOSITORY_FLAGS };

export const SINCE = value("DATE", "Only from this day on, such as 2025-06-01");

/** `asGrit` is not typed by anyone: `as grit` adds it. */
export type JournalFlags = Partial<Parsed<typeof CONFIGURED_FLAGS>> & { readonly asGrit?: boolean };

export function locate(flags: JournalFlags): Promise<Location> {
  return findJournal(repositoryOf(flags), flags.asGrit);
}

/** Loaded on demand: most commands, and a hook with no terminal, need no config. */
export async function settingsOf(flags: JournalFlags): Promise<JournalSettings> {
  return await (await import("../../setup/journal.ts")).loadSettings(flags);
}

export function colours(): Palette {
  return palette(wantsColour(1));
}

/** Routes to commands that are already loaded. */
export function routesTo(commands: Readonly<Record<string, Command>>): Routes {
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, () => Promise.resolve({ default: command })]),
  );
}
