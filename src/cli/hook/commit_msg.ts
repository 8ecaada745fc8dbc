import { checkCommitMessage } from "../../hooks/run/commit_msg.ts";
import { defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Check the message of a commit, and keep it if it is rejected",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: SETUP_FLAGS,
  operands: [{
    placeholder: "FILE",
    brief: "Git's message file; only pre-commit may leave it out",
    optional: true,
  }],
  run: async (flags, [file]) => await checkCommitMessage(flags, file) ? 0 : 1,
});
