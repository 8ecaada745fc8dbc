import { gritJson } from "../../compat/grit/export.ts";
import { GRIT_EXPORT_PREFIX } from "../../compat/grit/files.ts";
import { Failure } from "../../failure.ts";
import { exportJournal } from "../../journal/exports/export.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { CONFIGURED_FLAGS, type JournalFlags, locate, settingsOf, SINCE } from "./context.ts";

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
    const location = await locate(flags);
    const folder = (await settingsOf(flags)).export.path;
    const style = asGrit ? { prefix: GRIT_EXPORT_PREFIX, toJson: gritJson } : {};
    await exportJournal(location, { formats, since: flags.since, output, folder, ...style });
  },
});
