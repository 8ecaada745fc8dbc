import { printError, wantsColour } from "../host/terminal.ts";
import { text } from "../report/text.ts";
import type { LintResult } from "../rules/lint_message.ts";

/** Shows one message's findings on standard error, for commands whose result is something else. */
export function printFindings(result: LintResult): void {
  printError(text({ colour: wantsColour(2), strict: false, source: "hook" }).add(result));
}
