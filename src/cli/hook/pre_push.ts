import { checkOutgoingPush } from "../../hooks/run/pre_push.ts";
import { defineCommand, value } from "../command.ts";
import { gitArguments } from "./git_arguments.ts";

export default defineCommand({
  brief: "Check the commits being pushed",
  examples: [["origin", "As git calls it, with the refs on standard input"]],
  flags: { remote: value("REMOTE", "The remote's name or URL, instead of the arguments") },
  operands: [gitArguments("the remote's name and its address")],
  run: async ({ remote }, operands) => await checkOutgoingPush(remote ?? operands[0]) ? 0 : 1,
});
