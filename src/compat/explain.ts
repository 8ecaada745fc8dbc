import type { Commit } from "../grammar/commit.ts";
import type { Inspector, Problem } from "../rules/rule.ts";

/**
 * Another tool's reading decides whether a message fails. If a native rule then finds the fault too, it
 * reports it, since it has the better words and often a fix.
 */
export function explainedBy(
  native: Inspector | undefined,
  decide: (commit: Commit) => Problem | undefined,
): Inspector {
  return (commit, report, input) => {
    const problem = decide(commit);
    if (problem === undefined) return;
    const explained: Problem[] = [];
    native?.(commit, (found) => explained.push(found), input);
    for (const found of explained.length > 0 ? explained : [problem]) report(found);
  };
}
