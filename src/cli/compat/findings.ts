import { tell, wantsColour } from "../../host/terminal.ts";
import { titleOf } from "../../report/report.ts";
import { findingText } from "../../report/text.ts";
import type { Verdict } from "../../rules/judge.ts";
import { palette } from "../../text/palette.ts";
import { printable } from "../../text/printable.ts";

/** Shows a verdict's findings on standard error, for the tools that are silent about a good message. */
export function tellFindings(verdict: Verdict): void {
  const { subject, commit, findings } = verdict;
  if (findings.length === 0) return;
  const paint = palette(wantsColour(2));
  const title = subject.sha === undefined ? "" : `commit ${printable(titleOf(verdict))}\n`;
  tell(title + findings.map((finding) => findingText(finding, commit, paint)).join(""));
}
