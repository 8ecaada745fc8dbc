import { print } from "../../host/terminal.ts";
import { clockOf, dayOf, parseDuration } from "../../journal/calendar.ts";
import { disable, resume, snooze } from "../../journal/pause.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate } from "./context.ts";

export const snoozeCommand = defineCommand({
  brief: "Ask nothing for a while",
  examples: [["", "For an hour"], ["1h30m", "For an hour and a half"]],
  flags: REPOSITORY_FLAGS,
  operands: [{ placeholder: "DURATION", brief: "Such as 30m, 2h or 1h30m; 1h if absent", optional: true }],
  async run(flags, [duration = "1h"]) {
    const seconds = parseDuration(duration);
    const end = snooze(await locate(flags), seconds);
    print(`No questions until ${dayOf(end)} ${clockOf(end)}.\n`);
  },
});

export const disableCommand = defineCommand({
  brief: "Ask nothing until resumed",
  examples: [["", "Before a run of routine commits"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    disable(await locate(flags));
    print("No questions until you resume.\n");
  },
});

export const resumeCommand = defineCommand({
  brief: "End a snooze or a disable",
  examples: [["", "Be asked again from the next commit"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    resume(await locate(flags));
    print("Questions are on.\n");
  },
});
