// commitlint's report, as the object that formatters are given and as its usual text.
import { fails } from "../../rules/levels.ts";
import type { LintResult } from "../../rules/lint_message.ts";
import { palette } from "../../text/palette.ts";
import { printable, printableLines } from "../../text/printable.ts";

export interface RuleOutcome {
  readonly level: 1 | 2;
  readonly valid: false;
  readonly name: string;
  readonly message: string;
}

export interface CommitlintResult {
  readonly valid: boolean;
  readonly errors: readonly RuleOutcome[];
  readonly warnings: readonly RuleOutcome[];
  readonly input: string;
}

export interface CommitlintReport {
  readonly valid: boolean;
  readonly errorCount: number;
  readonly warningCount: number;
  readonly results: readonly CommitlintResult[];
}

export interface FormatOptions {
  readonly color: boolean;
  readonly verbose: boolean;
  readonly legacyOutput: boolean;
  readonly helpUrl: string | undefined;
}

/** commitlint reports each rule once, however often it is broken, and has no level below a warning. */
export function commitlintResultOf({ commit, findings }: LintResult): CommitlintResult {
  const outcomes = findings.filter(({ rule, level }, index) =>
    level !== "info" && findings.findIndex((other) => other.rule === rule) === index
  )
    .map(({ rule, level, message, hint, allowed }): RuleOutcome => ({
      level: fails(level, false) ? 2 : 1,
      valid: false,
      name: rule,
      message: `${message} (${hint})${allowed ? `; allowed: ${allowed.join(", ")}` : ""}`,
    }));
  const [warnings, errors] = [1, 2].map((wanted) => outcomes.filter(({ level }) => level === wanted));
  return { valid: errors.length === 0, errors, warnings, input: commit.text.trimEnd() };
}

export function reportOf(results: readonly CommitlintResult[]): CommitlintReport {
  const errorCount = results.reduce((sum, { errors }) => sum + errors.length, 0);
  const warningCount = results.reduce((sum, { warnings }) => sum + warnings.length, 0);
  return { valid: errorCount === 0, errorCount, warningCount, results };
}

export function formatReport(
  { results }: CommitlintReport,
  { color, verbose, legacyOutput, helpUrl }: FormatOptions,
): string {
  const paint = palette(color);
  const signs = [paint.green("✔"), paint.yellow("⚠"), paint.red("✖")];
  return results.flatMap(({ errors, warnings, input }) => {
    const outcomes = [...errors, ...warnings];
    if (outcomes.length === 0 && !verbose) return [];
    const opening = `${paint.dim("⧗")}   ${legacyOutput ? "input: " : "--- input ---\n"}${
      paint.bold(printableLines(input))
    }`;
    const summary = `${
      signs[outcomes[0]?.level ?? 0]
    }   found ${errors.length} problems, ${warnings.length} warnings`;
    if (outcomes.length === 0) return [opening, summary];
    const lines = outcomes.map(({ level, message, name }) =>
      `${signs[level]}   ${printableLines(message)} ${paint.dim(`[${printable(name)}]`)}`
    );
    return [opening, ...lines, "", summary, ...helpUrl ? [`ⓘ   Get help: ${printable(helpUrl)}`] : [], ""];
  }).join("\n");
}
