import { lintMessage, type LintResult } from "../lint_message.ts";
import type { Policy } from "../policy.ts";
import { afterFix } from "./edit.ts";

/** Far more than a real message needs. Only rules that undo each other's fixes get there. */
const MOST_FIXES = 100;

/** The result on a new message for the same commit. */
export async function relint(
  policy: Policy,
  result: LintResult,
  message: string,
  fileLines?: readonly number[],
): Promise<LintResult> {
  const input = { ...result.input, message, fileLines };
  await policy.prepare?.(input);
  return lintMessage(policy, input);
}

/** The message after the first of its fixes that works; undefined if none does. */
function nextFix({ commit, findings }: LintResult): string | undefined {
  for (const { fix } of findings) {
    const message = afterFix(commit, fix);
    if (message !== undefined) return message;
  }
  return undefined;
}

/**
 * Applies fixes, one at a time and linting again after each, until none is left; so fixing twice changes
 * nothing. Returns the result on the result, or the very same result if nothing was fixed.
 */
export async function applyFixes(policy: Policy, result: LintResult): Promise<LintResult> {
  let current = result;
  for (let count = 0; count < MOST_FIXES; count++) {
    const message = nextFix(current);
    if (message === undefined) return current;
    current = await relint(policy, result, message);
  }
  return result;
}
