import { offerRejectedMessage } from "../../hooks/run/prepare_commit_msg.ts";
import { defineCommand, value } from "../command.ts";
import { gitArguments } from "./git_arguments.ts";

export default defineCommand({
  brief: "Offer a rejected message again in the editor",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: { source: value("SOURCE", "Git's message source, instead of the arguments") },
  operands: [gitArguments("the message file, where its text came from, and from which commit")],
  run: ({ source }, operands) => offerRejectedMessage(operands, source),
});
