import { tell, wantsColour } from "../host/terminal.ts";
import { text } from "../report/text.ts";
import type { Verdict } from "../rules/judge.ts";

/** Shows one message's findings on standard error, for commands whose result is something else. */
export function tellFindings(verdict: Verdict): void {
  tell(text({ colour: wantsColour(2), strict: false, source: "hook" }).add(verdict));
}
