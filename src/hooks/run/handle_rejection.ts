// What the commit-msg hook does once there is a finding. A clean message never loads this.
import { prefixNote } from "../../compose/required_parts.ts";
import { type Choice, printFixedPreview, review } from "../../compose/review.ts";
import { type Config, readSection } from "../../config/config.ts";
import { hooks } from "../../config/sections/hooks.ts";
import { isAmending } from "../../git/amend.ts";
import type { Cleanup } from "../../git/cleanup.ts";
import type { Repository } from "../../git/git.ts";
import { personIsPresent } from "../../host/person.ts";
import { askChoice } from "../../host/question.ts";
import { printError } from "../../host/terminal.ts";
import { replaceMessage } from "../../lint/message_file.ts";
import { printFindings } from "../../lint/print_findings.ts";
import { keepRejected, noteAmend, retryAdvice } from "../../lint/rejected.ts";
import { isUntouched, readTemplate } from "../../lint/template.ts";
import { applyFixes } from "../../rules/fixes/apply.ts";
import { type LintResult, passes } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import { printable } from "../../text/printable.ts";

export interface CommitMsgContext {
  readonly repository: Repository;
  readonly config: Config;
  readonly policy: Policy;
  /** Git's message file, and how git will clean it. */
  readonly file: string;
  readonly cleanup: Cleanup;
  /** Undefined for a message that nobody typed. */
  readonly kept: string | undefined;
}

async function choose(choices: readonly Choice[]): Promise<Choice> {
  return await askChoice(choices, { unexpected: true }) ?? "abort";
}

export async function noteIfAmending(repository: Repository, kept: string): Promise<void> {
  await noteAmend(repository, kept, await isAmending(repository));
}

/** Fixes the message, asks about it or keeps it for later, and returns whether the commit may go on. */
export async function handleRejection(context: CommitMsgContext, found: LintResult): Promise<boolean> {
  const { repository, config, policy, file, cleanup, kept } = context;
  // That is how people cancel. It is still refused here, since git takes it for a merge, or if a flag says so.
  if (
    cleanup.editor && !passes(found) &&
    isUntouched(found.input.message, await readTemplate(repository, cleanup))
  ) {
    printError("commitwright: no message was written, so nothing is committed\n");
    return false;
  }
  const { fix, prompt } = readSection(config, hooks);
  const result = fix ? await applyFixes(policy, found) : found;
  if (result !== found) {
    replaceMessage(file, cleanup, result.input.message);
    printFixedPreview(result, "commitwright fixed the message:");
  }
  if (passes(result) || kept === undefined) {
    printFindings(result, false);
    return passes(result);
  }

  keepRejected(kept, result.input.message);
  const asks = prompt && await personIsPresent();
  // The question offers the fix itself, so it needs no command for it.
  printFindings(result, !asks);
  const message = asks ? await review({ ...context, kept, choose }, result) : undefined;
  if (message !== undefined) {
    replaceMessage(file, cleanup, message);
    return true;
  }
  await noteIfAmending(repository, kept);
  printError(await prefixNote(context, result));
  printError(`Your message is kept in ${printable(kept)}; ${await retryAdvice(repository, kept)}\n`);
  return false;
}
