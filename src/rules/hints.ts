// Makes the hints on one message agree with each other.
import type { Commit } from "../grammar/commit.ts";
import type { Finding, Spelling } from "./rule.ts";

/** Each rule sees only its own problem: for "Fet", one would say "feat" and another "fet". */
export function reconcileHints(
  findings: readonly Finding[],
  { text }: Commit,
  allowedTypes: readonly string[] | undefined,
): Finding[] {
  const spelling: Spelling = ({ start, end }) => {
    const here = findings.filter(({ span }) => span?.start === start && span.end === end);
    const correction = here.find((finding) => finding.correction !== undefined)?.correction;
    if (correction === null) return undefined;
    return here.reduce((word, { recase }) => recase?.(word) ?? word, correction ?? text.slice(start, end));
  };
  const typeless = findings.find(({ lacksType }) => lacksType);
  return findings.map((finding) => ({
    ...finding,
    hint: finding.rehint?.(spelling) ?? finding.hint,
    ...finding === typeless && allowedTypes?.length && { allowed: allowedTypes },
  }));
}

/** The commit as a hint should quote it: with its type and scope as they ought to be. */
export function respelt(commit: Commit, spelling: Spelling): Commit {
  const { type, scope } = commit;
  return {
    ...commit,
    type: type && { ...type, text: spelling(type) ?? "type" },
    scope: scope && { ...scope, text: spelling(scope) ?? "scope" },
  };
}
