// `as sailr`
import { searchFolders } from "../../config/discover.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { readMessageFile } from "../../lint/message.ts";
import { passes } from "../../rules/lint_message.ts";
import { discoverForeign } from "../detect.ts";
import { findOwnPolicy, type OwnConfigLoader } from "../own_config.ts";
import { lintAll, printCommitFindings } from "../run.ts";
import { applyForeignConfig, printNote } from "../translation.ts";
import { translateSailr } from "./translate.ts";

/** Sailr's only code for a failure of any kind. */
export const SAILR_FAILED = 1;

/** Checks a message file, and returns Sailr's exit code. */
export async function runSailr(file: string, loadOwn: OwnConfigLoader): Promise<number> {
  const [found] = discoverForeign(searchFolders(), ["Sailr"]);
  const policy = found
    ? (await applyForeignConfig(await translateSailr(found))).policy
    : await findOwnPolicy({}, loadOwn);
  if (policy === undefined) {
    printNote("there is no sailr.json, so nothing is checked");
    return 0;
  }
  let valid = true;
  await lintAll(readMessageFile(file, await cleanupSettings({})), policy, {}, (result) => {
    valid = passes(result);
    printCommitFindings(result);
  });
  return valid ? 0 : SAILR_FAILED;
}
