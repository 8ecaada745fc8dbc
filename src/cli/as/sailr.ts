import { discoverForeign } from "../../compat/detect.ts";
import { printCommitFindings } from "../../compat/print_findings.ts";
import { translateSailr } from "../../compat/sailr.ts";
import { searchFolders } from "../../config/discover.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { readMessageFile } from "../../lint/message.ts";
import { lintMessage } from "../../rules/lint_message.ts";
import { applyForeignConfig, printNote } from "../../setup/foreign.ts";
import { defineCommand } from "../command.ts";
import { defineCompatCommand } from "./compat_command.ts";

const command = defineCommand({
  brief: "Run as Sailr's commit-msg hook",
  details:
    "Reads sailr.json, commit-msg.config.json or the file in SAILR_CONFIG. Exits 1 if the message is not valid.",
  examples: [[".git/COMMIT_EDITMSG", "Check what git is about to store"]],
  operands: [{ placeholder: "FILE", brief: "The message file" }],
  async run(_, [file]) {
    const [found] = discoverForeign(searchFolders(), ["Sailr"]);
    if (found === undefined) return printNote("there is no sailr.json, so nothing is checked");
    const { policy } = await applyForeignConfig(await translateSailr(found));
    const result = lintMessage(policy, readMessageFile(file, await cleanupSettings({})));
    printCommitFindings(result);
    return result.findings.length > 0 ? 1 : 0;
  },
});

export default defineCompatCommand("sailr", command, () => 1);
