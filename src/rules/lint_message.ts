import type { Commit } from "../grammar/commit.ts";
import { type GeneratedKind, generatedKind } from "../grammar/generated.ts";
import { withPlainHeader } from "../grammar/plain_header.ts";
import { positionOf } from "../grammar/position.ts";
import { inMegabytes, LIMITS } from "../limits.ts";
import { withSafeFixOnly } from "./fixes/safety.ts";
import { reconcileHints } from "./hints.ts";
import { fails, levelOf } from "./levels.ts";
import type { Policy } from "./policy.ts";
import type { Finding, LintInput, Problem, Rule } from "./rule.ts";

export interface LintResult {
  readonly input: LintInput;
  readonly commit: Commit;
  /** In the order they stand in the message. */
  readonly findings: readonly Finding[];
  /** Ignored by the config, or written by git or a forge. */
  readonly skipped: boolean;
}

export function passes({ findings }: LintResult, strict = false): boolean {
  return !findings.some(({ level }) => fails(level, strict));
}

const NONE: readonly Finding[] = [];

const OVERSIZED: Problem = {
  message: `the message is over the limit of ${inMegabytes(LIMITS.messageBytes)}, and was not read`,
  hint: "move the long text into a file, and reword the commit",
};

const TEMPORARY: Problem = {
  message: "a fixup, squash or amend commit must not reach a shared branch",
  hint: 'squash it into its target with "git rebase --interactive --autosquash"',
};

/** The problems of the rule that is running. One list serves every commit, since most have none. */
const problems: Problem[] = [];
let problemsOverLimit = 0;

function report(problem: Problem): void {
  if (problems.length < LIMITS.findingsPerRule) problems.push(problem);
  else problemsOverLimit++;
}

/** Empties the list. Its last problem says how many more there were, so that every report shows it. */
function takeProblems(): Problem[] {
  if (problemsOverLimit > 0) {
    const last = problems.pop()!;
    problems.push({
      ...last,
      message: `${last.message} (and ${problemsOverLimit} more of this rule, not shown)`,
    });
  }
  problemsOverLimit = 0;
  return problems.splice(0);
}

function allowedTypes(policy: Policy, commit: Commit, input: LintInput): readonly string[] | undefined {
  return policy.allowedTypesFor?.(commit, input) ?? policy.allowedTypes;
}

function findingOf(
  policy: Policy,
  rule: Pick<Rule, "name" | "severity">,
  problem: Problem,
  commit: Commit,
  input: LintInput,
): Finding {
  const { line, column } = positionOf(commit.text, (problem.span ?? commit.header).start);
  return {
    rule: rule.name,
    level: levelOf(rule.severity, policy.bands),
    severity: rule.severity,
    line: input.fileLines?.[line - 1] ?? line,
    column,
    ...withSafeFixOnly(problem, commit, allowedTypes(policy, commit, input)),
  };
}

/** Templates see all of a commit's findings, so they run last. */
function advise(
  policy: Policy,
  found: readonly (readonly [Finding, Rule?])[],
  commit: Commit,
  input: LintInput,
): Finding[] {
  const findings = reconcileHints(
    found.map(([finding]) => finding),
    commit,
    allowedTypes(policy, commit, input),
  );
  return findings.map((finding, index) => {
    const [, rule] = found[index];
    if (!rule?.hint && !rule?.banner) return finding;
    const args = [commit, input, finding, findings] as const;
    const message = (rule.hint && finding.shortMessage) ?? finding.message;
    return {
      ...finding,
      message,
      hint: rule.hint?.(...args) ?? finding.hint,
      banner: rule.banner?.(...args),
    };
  }).sort((a, b) => a.line - b.line || a.column - b.column);
}

function kindOf({ header }: Commit, { parents, isTitle }: LintInput): GeneratedKind | undefined {
  const kind = generatedKind(header.text, parents);
  return isTitle && (kind === "merge" || kind === "squash") ? undefined : kind;
}

/** Parses a message and runs the policy's rules on it. */
export function lintMessage(policy: Policy, input: LintInput): LintResult {
  const parsed = policy.parse(input.message, input.parents);
  for (const ignores of policy.ignores) {
    if (ignores(parsed, input)) return { input, commit: parsed, findings: NONE, skipped: true };
  }
  const isPlain = parsed.faults.length > 0 && policy.allowsPlainHeader?.(parsed, input);
  const commit = isPlain ? withPlainHeader(parsed) : parsed;

  const kind = kindOf(commit, input);
  const generated = kind !== undefined && policy.skipsGenerated;
  let found: [Finding, Rule?][] | undefined;
  if (input.oversized || (kind === "temporary" && policy.shared)) {
    const [name, problem] = input.oversized
      ? ["message-too-large", OVERSIZED]
      : ["temporary-commit", TEMPORARY];
    found = [[findingOf(policy, { name, severity: policy.bands.error }, problem, commit, input)]];
  }
  for (const rule of input.oversized ? [] : policy.rules) {
    if ((generated && !rule.generated) || rule.appliesTo?.(parsed, input) === false) continue;
    rule.inspect(commit, report, input);
    if (problems.length === 0) continue;
    for (const problem of takeProblems()) {
      (found ??= []).push([findingOf(policy, rule, problem, commit, input), rule]);
    }
  }
  return {
    input,
    commit,
    findings: found ? advise(policy, found, commit, input) : NONE,
    skipped: generated && !found,
  };
}
