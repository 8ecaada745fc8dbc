import { discoverForeign } from "../../compat/detect.ts";
import { translateSailr } from "../../compat/sailr.ts";
import { searchFolders } from "../../config/discover.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { readMessageFile } from "../../lint/message.ts";
import { judge } from "../../rules/judge.ts";
import { defineCommand } from "../command.ts";
import { tellFindings } from "./findings.ts";
import { honour, note } from "./foreign.ts";
import { imitate } from "./imitate.ts";

const command = defineCommand({
  brief: "Run as Sailr's commit-msg hook",
  details:
    "Reads sailr.json, commit-msg.config.json or the file in SAILR_CONFIG. Exits 1 if the message is not valid.",
  examples: [[".git/COMMIT_EDITMSG", "Check what git is about to store"]],
  operands: [{ placeholder: "FILE", brief: "The message file" }],
  async run(_, [file]) {
    const [found] = discoverForeign(searchFolders(), ["Sailr"]);
    if (found === undefined) return note("there is no sailr.json, so nothing is checked");
    const { policy } = await honour(await translateSailr(found));
    const verdict = judge(policy, readMessageFile(file, await cleanupSettings({})));
    tellFindings(verdict);
    return verdict.findings.length > 0 ? 1 : 0;
  },
});

export default imitate("sailr", command, () => 1);
