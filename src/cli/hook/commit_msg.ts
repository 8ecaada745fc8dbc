import { checkCommitMessage } from "../../hooks/run/commit_msg.ts";
import { defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";
import { gitArguments } from "./git_arguments.ts";

export default defineCommand({
  brief: "Check a commit's message, and save it if rejected",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: SETUP_FLAGS,
  operands: [gitArguments("the message file; optional during a commit")],
  run: async (flags, operands) => await checkCommitMessage(flags, operands) ? 0 : 1,
});
