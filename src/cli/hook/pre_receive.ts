import { checkIncomingPush } from "../../hooks/run/pre_receive.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  brief: "On a server, refuse pushes with invalid messages",
  examples: [["", "As git calls it, with the refs on standard input"]],
  run: async () => await checkIncomingPush() ? 0 : 1,
});
