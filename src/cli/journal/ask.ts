import { printProse } from "../../host/terminal.ts";
import { askLater } from "../../journal/ask.ts";
import { counted } from "../../text/wording.ts";
import { defineCommand } from "../command.ts";
import { CONFIGURED_FLAGS, journalLocation, settingsOf } from "./context.ts";

export default defineCommand({
  brief: "Answer a commit's skipped questions",
  details: "The hook cannot ask when you commit from an editor or a GUI. Use this afterwards.",
  examples: [["", "The newest commit of this branch that was not asked about"], ["HEAD~2", "That commit"]],
  flags: CONFIGURED_FLAGS,
  operands: [{ placeholder: "REV", brief: "The commit to ask about", optional: true }],
  async run(flags, [revision]) {
    const left = await askLater(await journalLocation(flags), revision, await settingsOf(flags));
    if (left === undefined) printProse("No recent commit is waiting for its questions.\n");
    else if (left > 0) {
      printProse(`${counted(left, "more commit")} to ask about: run "commitwright journal ask" again.\n`);
    }
  },
});
