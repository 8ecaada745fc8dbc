import { displayPath, resolve } from "../../host/paths.ts";
import { print, printError } from "../../host/terminal.ts";
import { dayOf } from "../../journal/calendar.ts";
import { titleOf } from "../../journal/decisions.ts";
import type { JournalEntry } from "../../journal/entry.ts";
import { writeDecisions } from "../../journal/exports/files.ts";
import { type Location, rootOf } from "../../journal/location.ts";
import { listEntries } from "../../journal/queries.ts";
import { recordDecision } from "../../journal/record.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand, type Group, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, routesTo, SUBJECT_FLAGS } from "./context.ts";
import { reportRecorded } from "./recorded.ts";

const record = defineCommand({
  brief: "Record a decision, interactively or with flags",
  examples: [["", "Answer the four questions"], [
    '--decision "Use SQLite" --options "SQLite; a JSON file"',
    "From a script",
  ]],
  flags: {
    context: value("TEXT", "Why a decision is needed"),
    options: value("TEXT", 'The alternatives, separated by ";"'),
    decision: value("TEXT", "What was decided, and why"),
    consequences: value("TEXT", "What it costs"),
    ...SUBJECT_FLAGS,
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    const location = await journalLocation(flags);
    const recorded = await recordDecision(location, flags, flags);
    if (recorded) reportRecorded(location, "Decision recorded", recorded);
    else print("Nothing was recorded.\n");
  },
});

async function decisionsIn(location: Location): Promise<readonly JournalEntry[]> {
  const { entries: decisions } = await listEntries(location, { kind: "decision", skipped: false });
  if (decisions.length === 0) printError("No decisions.\n");
  return decisions;
}

const list = defineCommand({
  brief: "List the decisions, newest first",
  examples: [["", "Show each one's date and title"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const decisions = await decisionsIn(await journalLocation(flags));
    print(decisions.map((entry) => `${dayOf(entry.time)}  ${printable(titleOf(entry))}\n`).join(""));
  },
});

const exportCommand = defineCommand({
  brief: "Write each decision as an architecture decision record",
  examples: [["--output docs/adr", "Write the records that are missing there"]],
  details: "A record that exists is kept as it is, since it may have been edited.",
  flags: {
    output: value("FOLDER", "Where to write them (decisions/ by default)", "o"),
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    const location = await journalLocation(flags);
    const folder = flags.output === undefined
      ? resolve(rootOf(location), "decisions")
      : resolve(flags.output);
    for (const { path, written } of writeDecisions(folder, await decisionsIn(location))) {
      print(`${written ? "wrote" : "kept "} ${printable(displayPath(path))}\n`);
    }
  },
});

export default {
  brief: "Record, list and export architectural decisions",
  fallback: "record",
  routes: routesTo({ record, list, export: exportCommand }),
} satisfies Group;
