// `as sailr`
import { searchFolders } from "../../config/discover.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { readMessageFile } from "../../lint/message.ts";
import { lintMessage } from "../../rules/lint_message.ts";
import { discoverForeign } from "../detect.ts";
import { printCommitFindings } from "../run.ts";
import { applyForeignConfig, printNote } from "../translation.ts";
import { translateSailr } from "./translate.ts";

/** Sailr's only code for a failure of any kind. */
export const SAILR_FAILED = 1;

/** Checks a message file, and returns Sailr's exit code. */
export async function runSailr(file: string): Promise<number> {
  const [found] = discoverForeign(searchFolders(), ["Sailr"]);
  if (found === undefined) {
    printNote("there is no sailr.json, so nothing is checked");
    return 0;
  }
  const { policy } = await applyForeignConfig(await translateSailr(found));
  const result = lintMessage(policy, readMessageFile(file, await cleanupSettings({})));
  printCommitFindings(result);
  return result.findings.length > 0 ? SAILR_FAILED : 0;
}
