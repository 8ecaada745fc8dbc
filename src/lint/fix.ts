// `lint --fix`
import { Failure } from "../failure.ts";
import { cleanupFor, cleanupSettings } from "../git/cleanup.ts";
import type { Repository } from "../git/git.ts";
import { fileInfo, writeAtomically } from "../host/files.ts";
import { displayPath } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { print, printError } from "../host/terminal.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { lintMessage, type LintResult } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import { printable, printableLines } from "../text/printable.ts";
import { readMessageFile, readMessageText, withContext } from "./message.ts";
import { replaceMessage } from "./message_file.ts";
import { printFindings } from "./print_findings.ts";
import { rejectedPath, retryAdvice, wasAmend } from "./rejected.ts";

/** Rewrites the file, and returns the result on what it now holds. */
export async function fixFile(
  path: string,
  policy: Policy,
  repository: Repository,
  result: LintResult,
): Promise<LintResult> {
  const fixed = await applyFixes(policy, result);
  if (fixed === result) return result;
  const cleanup = cleanupFor(path, await cleanupSettings(repository));
  replaceMessage(path, cleanup, fixed.input.message);
  printError(`fixed ${printable(path)}\n`);
  const { message, fileLines } = readMessageFile(path, cleanup);
  return await relint(policy, result, message, fileLines);
}

/** Prints the fixed message, and what is still wrong with it on standard error. */
export async function printFixed(policy: Policy, result: LintResult): Promise<LintResult> {
  const fixed = await applyFixes(policy, result);
  const message = `${fixed.commit.text}\n`;
  // A pipe gets the very text, since it may be on its way into a commit.
  print(runtime.isTerminal(1) ? printableLines(message) : message);
  printFindings(fixed, false);
  return fixed;
}

/** With no source, the message that the hook last rejected is the one to fix. */
export async function fixRejected(policy: Policy, repository: Repository): Promise<LintResult> {
  const path = await rejectedPath(repository).catch(() => undefined);
  if (path === undefined || !fileInfo(path)) {
    throw new Failure(
      "usage",
      "no rejected message is saved, so --fix needs a message, --stdin or -f FILE; " +
        'it never rewrites history, so to repair commits, run "commitwright reword"',
    );
  }
  const input = await withContext(
    { message: readMessageText(path) },
    policy,
    repository,
    await wasAmend(repository, path) ? "amend" : true,
  );
  const fixed = await printFixed(policy, lintMessage(policy, input));
  writeAtomically(path, `${fixed.commit.text}\n`);
  printError(
    `The fixed message is saved in ${printable(displayPath(path))}; ${await retryAdvice(repository, path)}\n`,
  );
  return fixed;
}
