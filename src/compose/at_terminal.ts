// The composer at a terminal: a kept message or the questions, then the whole message to confirm.
import { Failure } from "../failure.ts";
import { Cancelled } from "../host/prompts/keys.ts";
import { askYesOrNo, pick } from "../host/prompts/pick.ts";
import { printFindings } from "../lint/print_findings.ts";
import { keepRejected, readRejected, wasAmend } from "../lint/rejected.ts";
import { relint } from "../rules/fixes/apply.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { compilePolicy } from "../rules/policy.ts";
import { printable } from "../text/printable.ts";
import { messageFrom } from "./answers.ts";
import { type Draft, lintDraft } from "./draft.ts";
import { askForMissingParts } from "./prompts.ts";
import { missingSignOff } from "./required_parts.ts";
import { type Choice, printMessage, review } from "./review.ts";

export interface TerminalOptions {
  readonly suggestedScope: string | undefined;
  readonly dryRun: boolean;
}

const HINTS: Readonly<Partial<Record<Choice, string>>> = {
  fix: "use the fixed message above",
  edit: "in your editor",
  abort: "the message is kept",
};

async function choose(choices: readonly Choice[]): Promise<Choice> {
  const title = choices.includes("commit") ? "Commit with this message?" : "This message does not pass yet";
  try {
    return await pick(title, choices.map((value) => ({ value, label: value, hint: HINTS[value] })));
  } catch (error) {
    if (error instanceof Cancelled) return "abort";
    throw error;
  }
}

/** The message of a commit that did not go through, if the author wants it. */
async function resumedMessage({ repository, kept, commitArguments }: Draft): Promise<string | undefined> {
  const message = readRejected(kept);
  if (message === undefined || await wasAmend(repository, kept) !== commitArguments.amends) return undefined;
  printMessage("This message was saved from a commit that failed:", message);
  return await askYesOrNo("Resume with it?", true) ? message : undefined;
}

async function offerSignOff(draft: Draft, result: LintResult): Promise<LintResult> {
  const signOff = await missingSignOff(draft, result);
  if (signOff === undefined) return result;
  const agrees = await askYesOrNo(`A sign-off is required. Add "${printable(signOff.part)}"?`, true);
  return agrees ? await relint(draft.policy, result, signOff.result.input.message) : result;
}

/** The message, or undefined if the author gave up. What they had typed by then is kept. */
export async function composeAtTerminal(
  draft: Draft,
  { suggestedScope, dryRun }: TerminalOptions,
): Promise<string | undefined> {
  const { config, answers, choices, kept } = draft;
  // A check at every key cannot wait for a plugin, so plugins run only at the end.
  const policy = draft.policy.prepare ? await compilePolicy(config) : draft.policy;
  let message: string | undefined;
  let result: LintResult;
  try {
    message = await resumedMessage(draft) ?? await askForMissingParts({ ...draft, policy, suggestedScope });
    result = await offerSignOff(draft, await lintDraft(draft, message));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    const typed = message ?? (answers.description && messageFrom(answers, choices));
    if (!typed) throw new Failure("state", "cancelled; nothing was committed");
    keepRejected(kept, typed);
    return undefined;
  }
  if (dryRun) printFindings(result, false);
  return await review({ ...draft, confirms: !dryRun, choose }, result);
}
