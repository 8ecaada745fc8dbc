// The flags that every journal command shares, and what they lead to.
import { GRIT_STORE_DIR } from "../../compat/grit/files.ts";
import type { JournalSettings } from "../../config/sections/journal.ts";
import { Failure } from "../../failure.ts";
import { relative, resolve } from "../../host/paths.ts";
import { personIsPresent } from "../../host/person.ts";
import { wantsColour } from "../../host/terminal.ts";
import { locateJournal, type Location } from "../../journal/location.ts";
import { repositoryOf } from "../../setup/setup.ts";
import { type Palette, palette } from "../../text/palette.ts";
import { type Command, type Parsed, type Routes, value } from "../command.ts";
import { REPOSITORY_FLAGS, SETUP_FLAGS } from "../setup_flags.ts";

export const CONFIGURED_FLAGS = { config: SETUP_FLAGS.config, ...REPOSITORY_FLAGS };

export const SINCE = value("DATE", "Only from this day on, such as 2025-06-01");

/** `asGrit` is not typed by anyone: `as grit` adds it. */
export type JournalFlags = Partial<Parsed<typeof CONFIGURED_FLAGS>> & { readonly asGrit?: boolean };

export function locate(flags: JournalFlags): Promise<Location> {
  return locateJournal(repositoryOf(flags), { ...GRIT_STORE_DIR, preferred: flags.asGrit });
}

/** Loaded on demand: most commands, and a hook with no terminal, need no config. */
export async function settingsOf(flags: JournalFlags): Promise<JournalSettings> {
  return await (await import("../../setup/journal.ts")).loadSettings(flags);
}

export function colours(): Palette {
  return palette(wantsColour(1));
}

/** The folder that the paths in the store start from. */
export function rootOf({ root, commonFolder }: Location): string {
  return root ?? commonFolder;
}

/** A path that the user typed, as the store keeps it. */
export function storedPath(location: Location, typed: string): string {
  const path = relative(rootOf(location), resolve(location.repository.path ?? ".", typed));
  if (path === "" || /^\.\.(?:\/|$)/.test(path)) {
    throw new Failure("usage", `"${typed}" is not a file inside ${rootOf(location)}`);
  }
  return path;
}

export async function requirePerson(otherwise: string): Promise<void> {
  if (!await personIsPresent()) throw new Failure("state", `there is no terminal to ask at; ${otherwise}`);
}

/** Routes to commands that are already loaded. */
export function routesTo(commands: Readonly<Record<string, Command>>): Routes {
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, () => Promise.resolve({ default: command })]),
  );
}
