// Offers a suggested fix, which is a guess and so is never applied unasked.
import { Failure } from "../failure.ts";
import { askChoice } from "../host/question.ts";
import { printProse } from "../host/terminal.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { printChange } from "./report.ts";

export async function askAboutSuggestion(
  failing: LintResult,
  suggested: LintResult,
): Promise<"fix" | "edit" | "skip"> {
  printProse("This suggested fix is a guess, so read it first:\n");
  printChange(failing.input.sha!, failing.input.message, suggested.input.message);
  const choice = await askChoice(["fix", "edit", "skip"]);
  if (choice === undefined) throw new Failure("state", "cancelled; nothing was changed");
  return choice;
}
