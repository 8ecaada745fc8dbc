import { writeAtomically } from "../../host/files.ts";
import { displayPath, join } from "../../host/paths.ts";
import { print } from "../../host/terminal.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { dayOf, monthBefore, now, parseDay, type Time } from "../calendar.ts";
import type { JournalEntry } from "../entry.ts";
import { type Location, outputFolder, rootOf } from "../location.ts";
import { makeJournalFolder, withStore } from "../store/open.ts";
import { findEntries } from "../store/read.ts";
import { entryJson } from "./json.ts";
import { journalMarkdown } from "./markdown.ts";
import { journalPage } from "./page.ts";

export interface ExportRequest {
  readonly formats: readonly ("md" | "json" | "html")[];
  /** A day as it was typed; a month ago if absent. */
  readonly since?: string;
  /** A file, or "-" for standard output. Without it, each format gets a file in `folder`. */
  readonly output?: string;
  /** As the config names it; exports/ beside the store if absent. */
  readonly folder?: string;
  /** How the names of those files start. */
  readonly prefix?: string;
  /** Gives the JSON another shape than ours. */
  readonly toJson?: (entries: JournalEntry[], time: Time) => unknown;
}

/** Writes the entries in each format, and prints where they went. */
export async function exportJournal(location: Location, request: ExportRequest): Promise<void> {
  const { formats, output, folder, prefix = "journal", toJson } = request;
  const time = now();
  const since = request.since === undefined ? monthBefore(time) : parseDay(request.since);
  const stem = `${prefix}-${request.since ?? dayOf(since).slice(0, 7)}`;
  await withStore(location, async (store) => {
    const entries = findEntries(store, { since });
    const renderers = {
      md: () => journalMarkdown(entries, since),
      json: () => `${printableJson(toJson?.(entries, time) ?? entries.map(entryJson), 2)}\n`,
      html: () => journalPage(store, rootOf(location), entries, { since, time }),
    };
    for (const format of formats) {
      const content = await renderers[format]();
      if (output === "-") return print(content);
      if (output === undefined) makeJournalFolder(location);
      const path = output ?? join(outputFolder(location, folder, "exports"), `${stem}.${format}`);
      writeAtomically(path, content);
      print(`wrote ${printable(displayPath(path))}\n`);
    }
  });
}
