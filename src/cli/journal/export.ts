import { gritJson } from "../../compat/grit/export.ts";
import { GRIT_EXPORT_PREFIX } from "../../compat/grit/files.ts";
import { Failure } from "../../failure.ts";
import { writeAtomically } from "../../host/files.ts";
import { displayPath, join } from "../../host/paths.ts";
import { print } from "../../host/terminal.ts";
import { dayOf, monthBefore, now, parseDay } from "../../journal/calendar.ts";
import { entryJson } from "../../journal/exports/json.ts";
import { journalMarkdown } from "../../journal/exports/markdown.ts";
import { journalPage } from "../../journal/exports/page.ts";
import { outputFolder } from "../../journal/location.ts";
import { makeJournalFolder, withStore } from "../../journal/store/open.ts";
import { findEntries } from "../../journal/store/read.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { CONFIGURED_FLAGS, type JournalFlags, locate, rootOf, settingsOf, SINCE } from "./context.ts";

const FORMATS = ["md", "json", "html"] as const;

export default defineCommand({
  brief: "Write the journal as Markdown, JSON or one web page",
  details: "Without --since, it covers the last month.",
  examples: [["--html --since 2025-06-01", "A page for a retrospective"], [
    "--json -o -",
    "JSON on standard output",
  ]],
  flags: {
    md: toggle("Markdown, day by day"),
    json: toggle("JSON"),
    html: toggle("One page with charts and a search box"),
    since: SINCE,
    output: value("FILE", 'Write here and not in the exports folder; "-" is standard output', "o"),
    ...CONFIGURED_FLAGS,
  },
  async run(flags) {
    const { output, asGrit } = flags as typeof flags & JournalFlags;
    const formats = FORMATS.filter((format) => flags[format]);
    if (formats.length === 0) throw new Failure("usage", "choose a format: --md, --json or --html");
    if (formats.length > 1 && output !== undefined) throw new Failure("usage", "--output takes one format");
    const time = now();
    const since = flags.since === undefined ? monthBefore(time) : parseDay(flags.since);
    const location = await locate(flags);
    const configured = (await settingsOf(flags)).export.path;
    const stem = `${asGrit ? GRIT_EXPORT_PREFIX : "journal"}-${flags.since ?? dayOf(since).slice(0, 7)}`;

    await withStore(location, async (store) => {
      const entries = findEntries(store, { since });
      const renderers = {
        md: () => journalMarkdown(entries, since),
        json: () => `${printableJson(asGrit ? gritJson(entries, time) : entries.map(entryJson), 2)}\n`,
        html: () => journalPage(store, rootOf(location), entries, { since, time }),
      };
      for (const format of formats) {
        const content = await renderers[format]();
        if (output === "-") return print(content);
        if (output === undefined) makeJournalFolder(location);
        const path = output ?? join(outputFolder(location, configured, "exports"), `${stem}.${format}`);
        writeAtomically(path, content);
        print(`wrote ${printable(displayPath(path))}\n`);
      }
    });
  },
});
