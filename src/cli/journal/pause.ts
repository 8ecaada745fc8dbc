import { missingJournalHooks } from "../../hooks/journal_hooks.ts";
import { printProse } from "../../host/terminal.ts";
import { clockOf, dayOf, parseDuration } from "../../journal/calendar.ts";
import { disable, resume, snooze } from "../../journal/pause.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { type JournalFlags, journalLocation } from "./context.ts";

export const snoozeCommand = defineCommand({
  brief: "Pause the questions temporarily",
  examples: [["", "For an hour"], ["1h30m", "For an hour and a half"]],
  flags: REPOSITORY_FLAGS,
  operands: [{ placeholder: "DURATION", brief: "Such as 30m, 2h or 1h30m (1h by default)", optional: true }],
  async run(flags, [duration = "1h"]) {
    const seconds = parseDuration(duration);
    const end = snooze(await journalLocation(flags), seconds);
    printProse(`No questions until ${dayOf(end)} ${clockOf(end)}.\n`);
  },
});

export const disableCommand = defineCommand({
  brief: "Turn the questions off until you resume",
  examples: [["", "Before a run of routine commits"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    disable(await journalLocation(flags));
    printProse('No questions until you run "commitwright journal resume".\n');
  },
});

export const resumeCommand = defineCommand({
  brief: "Turn the questions back on",
  examples: [["", "Be asked again from the next commit"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const location = await journalLocation(flags);
    resume(location);
    const missing = await missingJournalHooks(location.repository, location.root);
    if (missing.length === 0) return printProse("Questions are on.\n");
    const init = (flags as JournalFlags).asGrit ? "commitwright as grit init" : "commitwright init --journal";
    const hooks = missing.length === 1 ? `${missing[0]} hook is` : `${missing.join(" and ")} hooks are`;
    const effect = missing.includes("post-commit")
      ? "commits ask nothing"
      : "entries may lose their commit in a rebase";
    printProse(`The journal is not paused, but its ${hooks} not installed, so ${effect}. Run: ${init}\n`);
  },
});
