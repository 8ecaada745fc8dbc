import { checkOutgoingPush } from "../../hooks/run/pre_push.ts";
import { defineCommand } from "../command.ts";
import { gitArguments } from "./git_arguments.ts";

export default defineCommand({
  brief: "Check the commits that a push would add to the remote",
  examples: [["origin", "As git calls it, with the refs on standard input"]],
  operands: [gitArguments("the remote's name and its address")],
  run: async (_, operands) => await checkOutgoingPush(operands) ? 0 : 1,
});
