import { print, printError } from "../../host/terminal.ts";
import { now, parseDay } from "../../journal/calendar.ts";
import { rootOf } from "../../journal/location.ts";
import { fileHistory, listEntries } from "../../journal/queries.ts";
import { weeksUntil } from "../../journal/store/figures.ts";
import { withStore } from "../../journal/store/open.ts";
import { heatmap as heatmapText } from "../../journal/views/charts.ts";
import { digestText, fileText, weekText } from "../../journal/views/stats.ts";
import { defineCommand, type Group } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, outputStyle, routesTo, SINCE } from "./context.ts";

const week = defineCommand({
  brief: "Sum up the last seven days",
  examples: [["", "Show the commits, the streak, the top tags and the most complex files"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const location = await journalLocation(flags);
    print(await withStore(location, (store) => weekText(store, rootOf(location), now(), outputStyle())));
  },
});

const file = defineCommand({
  brief: "Show a file's complexity over time, and the answers about it",
  examples: [["src/auth.ts", "See whether a file is getting more complex"]],
  flags: REPOSITORY_FLAGS,
  operands: [{ placeholder: "FILE", brief: "A path in the working tree" }],
  async run(flags, [typed]) {
    print(fileText(await fileHistory(await journalLocation(flags), typed), outputStyle()));
  },
});

const heatmap = defineCommand({
  brief: "Show twelve weeks of daily activity",
  examples: [["", "See which days were busy"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    print(
      heatmapText(
        await withStore(await journalLocation(flags), (store) => weeksUntil(store, now(), 12)),
        outputStyle(),
      ),
    );
  },
});

const digest = defineCommand({
  brief: "Show questions and answers, grouped by tag",
  examples: [["--since 2025-06-01", "Prepare for a retrospective"]],
  flags: { since: SINCE, ...REPOSITORY_FLAGS },
  async run(flags) {
    const since = flags.since === undefined ? undefined : parseDay(flags.since);
    const { entries } = await listEntries(await journalLocation(flags), { since, skipped: false });
    const text = digestText(entries, outputStyle());
    if (text === "") printError("No answers.\n");
    print(text);
  },
});

export default {
  brief: "Show statistics",
  fallback: "week",
  routes: routesTo({ week, file, heatmap, digest }),
} satisfies Group;
