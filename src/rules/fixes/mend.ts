import { judge, type Verdict } from "../judge.ts";
import type { Policy } from "../policy.ts";
import { afterFix } from "./edit.ts";

/** Far more than a real message needs. Only rules that undo each other's fixes get there. */
const MOST_FIXES = 100;

/** The verdict on a new message for the same commit. */
export async function rejudge(
  policy: Policy,
  verdict: Verdict,
  message: string,
  fileLines?: readonly number[],
): Promise<Verdict> {
  const subject = { ...verdict.subject, message, fileLines };
  await policy.prepare?.(subject);
  return judge(policy, subject);
}

/** The message after the first of its fixes that works; undefined if none does. */
function nextFix({ commit, findings }: Verdict): string | undefined {
  for (const { fix } of findings) {
    const message = afterFix(commit, fix);
    if (message !== undefined) return message;
  }
  return undefined;
}

/**
 * Applies fixes, one at a time and judging again after each, until none is left; so mending twice changes
 * nothing. Returns the verdict on the result, or the very same verdict if nothing was mended.
 */
export async function mend(policy: Policy, verdict: Verdict): Promise<Verdict> {
  let current = verdict;
  for (let count = 0; count < MOST_FIXES; count++) {
    const message = nextFix(current);
    if (message === undefined) return current;
    current = await rejudge(policy, verdict, message);
  }
  return verdict;
}
