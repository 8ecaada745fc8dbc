import { displayPath } from "../../host/paths.ts";
import { print } from "../../host/terminal.ts";
import { recordReflection } from "../../journal/record.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { CONFIGURED_FLAGS, journalLocation, outputStyle, settingsOf } from "./context.ts";

export default defineCommand({
  brief: "Show today's statistics, and ask two questions about the day",
  examples: [["", "At the end of a day's work"]],
  flags: CONFIGURED_FLAGS,
  async run(flags) {
    const path = await recordReflection(await journalLocation(flags), await settingsOf(flags), outputStyle());
    if (path !== undefined) print(`wrote ${printable(displayPath(path))}\n`);
  },
});
