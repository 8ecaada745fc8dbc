import { checkCommitMessage } from "../../hooks/run/commit_msg.ts";
import { defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";
import { gitArguments } from "./git_arguments.ts";

export default defineCommand({
  brief: "Check the message of a commit, and keep it if it is rejected",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: SETUP_FLAGS,
  operands: [gitArguments("the message file, which is found during a commit if it is left out")],
  run: async (flags, operands) => await checkCommitMessage(flags, operands) ? 0 : 1,
});
