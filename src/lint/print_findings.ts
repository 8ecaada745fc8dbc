import { printError, terminalWidth, wantsColour } from "../host/terminal.ts";
import { text } from "../report/text.ts";
import type { LintResult } from "../rules/lint_message.ts";

/**
 * Shows one message's findings on standard error, for commands whose result is something else. A bare
 * `lint --fix` works on the message that was last rejected, so `offersCommand` is only for one that is kept.
 */
export function printFindings(result: LintResult, offersCommand: boolean): void {
  const fixCommand = offersCommand ? () => "commitwright lint --fix" : undefined;
  printError(
    text({ colour: wantsColour(2), width: terminalWidth(2), strict: false, source: "hook", fixCommand }).add(
      result,
    ),
  );
}
