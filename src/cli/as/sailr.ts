import { runSailr, SAILR_FAILED } from "../../compat/sailr/run.ts";
import { defineCommand } from "../command.ts";
import { defineCompatCommand, ownConfigLoader } from "./compat_command.ts";

const command = defineCommand({
  brief: "Run as Sailr's commit-msg hook",
  details:
    "Reads sailr.json, commit-msg.config.json or the file in SAILR_CONFIG. Exits 1 if the message is not valid.",
  examples: [[".git/COMMIT_EDITMSG", "Check what git is about to store"]],
  operands: [{ placeholder: "FILE", brief: "The message file" }],
  run: (_, [file]) => runSailr(file, ownConfigLoader()),
});

export default defineCompatCommand("sailr", command, () => SAILR_FAILED);
