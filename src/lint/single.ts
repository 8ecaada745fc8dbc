// Lints one message that is not a commit yet.
import type { Repository } from "../git/git.ts";
import { printError } from "../host/terminal.ts";
import { lintMessage, passes } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { withContext } from "./message.ts";
import { type ReportOptions, reportResults } from "./run.ts";

interface Linter {
  readonly policy: Policy;
  readonly repository: Repository;
}

/** Reports on the message, and returns whether it passes. With `fix`, its file is rewritten first. */
export async function checkMessage(
  { policy, repository }: Linter,
  input: LintInput,
  options: ReportOptions,
  fix: boolean,
): Promise<boolean> {
  const { file } = options;
  const { ok } = await reportResults(options, async (onResult) => {
    // An empty edit is how people cancel a commit; git will say so itself.
    if (file !== undefined && input.message.trim() === "") return;
    if (file === undefined && policy.needs.request()) {
      printError(
        "note: a message without a commit has no diff, so assertions on diffs do not run, and overrides by path do not apply\n",
      );
    }
    if (policy.needs.signature || (file === undefined && policy.needs.parents)) {
      printError(
        "note: this is not a commit yet, so conditions on its signature or parents are not checked\n",
      );
    }
    const result = lintMessage(policy, await withContext(input, policy, repository, file !== undefined));
    if (file === undefined || !fix) return onResult(result);
    onResult(await (await import("./fix.ts")).fixFile(file, policy, repository, result));
  });
  return ok;
}

/** Prints the fixed message or, without one, fixes the one last rejected. Returns whether it then passes. */
export async function printFixedMessage(
  { policy, repository }: Linter,
  input: LintInput | undefined,
  strict: boolean,
): Promise<boolean> {
  const { fixRejected, printFixed } = await import("./fix.ts");
  const fixed = input === undefined
    ? await fixRejected(policy, repository)
    : await printFixed(policy, lintMessage(policy, await withContext(input, policy, repository, false)));
  return passes(fixed, strict);
}
