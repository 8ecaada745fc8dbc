import { printError, wantsColour } from "../host/terminal.ts";
import { titleOf } from "../report/report.ts";
import { findingText } from "../report/text.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";

/** Shows a result's findings on standard error, for the tools that are silent about a good message. */
export function printCommitFindings(result: LintResult): void {
  const { input, commit, findings } = result;
  if (findings.length === 0) return;
  const paint = palette(wantsColour(2));
  const title = input.sha === undefined ? "" : `commit ${printable(titleOf(result))}\n`;
  printError(title + findings.map((finding) => findingText(finding, commit, paint)).join(""));
}
