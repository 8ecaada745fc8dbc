import { gritJson } from "../../compat/grit/export.ts";
import { GRIT_EXPORT_PREFIX } from "../../compat/grit/files.ts";
import { Failure } from "../../failure.ts";
import { parseDay } from "../../journal/calendar.ts";
import { exportJournal } from "../../journal/exports/export.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { CONFIGURED_FLAGS, type JournalFlags, journalLocation, settingsOf, SINCE } from "./context.ts";

const FORMATS = ["md", "json", "html"] as const;

export default defineCommand({
  brief: "Write the journal as Markdown, JSON or one web page",
  details:
    'It covers the last month, unless --since or --all says otherwise. "journal import" reads what --all writes.',
  examples: [
    ["--html --since 2025-06-01", "A page for a retrospective"],
    ["--json -o -", "JSON on standard output"],
    ["--all -o ~/journal.json", "A backup, to import into another clone"],
  ],
  flags: {
    md: toggle("Markdown, day by day"),
    json: toggle("JSON"),
    html: toggle("One page with charts and a search box"),
    all: toggle("The whole journal, as JSON by default"),
    since: SINCE,
    output: value("FILE", 'Write to FILE, not the exports folder; "-" is standard output', "o"),
    ...CONFIGURED_FLAGS,
  },
  async run(flags) {
    const { output, asGrit } = flags as typeof flags & JournalFlags;
    const formats = FORMATS.filter((format) => flags[format]);
    if (flags.all && formats.length === 0) formats.push("json");
    if (formats.length === 0) {
      throw new Failure("usage", "choose a format: --md, --json or --html; or --all for a backup");
    }
    if (flags.all && flags.since !== undefined) {
      throw new Failure("usage", "--all and --since cannot be used together");
    }
    const since = flags.since === undefined ? undefined : parseDay(flags.since);
    if (formats.length > 1 && output !== undefined) {
      throw new Failure("usage", "--output works with only one format; choose --md, --json or --html");
    }
    const location = await journalLocation(flags);
    const folder = (await settingsOf(flags)).export.path;
    const style = asGrit ? { prefix: GRIT_EXPORT_PREFIX, toJson: flags.json ? gritJson : undefined } : {};
    await exportJournal(location, { formats, since, all: flags.all, output, folder, ...style });
  },
});
