import { conventionalBump } from "../grammar/commit.ts";
import { nextFix } from "../rules/fixes/apply.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { type Palette, palette } from "../text/palette.ts";
import { printable, printableLines } from "../text/printable.ts";
import { wrapBeside, wrapProse } from "../text/wrap.ts";
import { allowedText, findingText } from "./finding_text.ts";
import { type ReportFactory, summaryLine, titleOf } from "./report.ts";
import { rewordAdvice } from "./reword_advice.ts";

/** With more commits to show than this, the report ends with totals by rule. */
const MOST_WITHOUT_TOTALS = 5;

/** More failing commits than this are a project's old history, and not somebody's branch. */
const MOST_TO_REWORD = 20;

const ADOPTION_HINT =
  'hint: to leave old commits unchecked, set "ignore.before" in the config to the last of them\n';

/** The fix command is offered only once a fix was tried, which holds several copies of the message. */
const LONGEST_TRIED = 1 << 20;

/** "  12  type-enum", the commonest first. Below a rule are the allowed values that its findings left out. */
function totalsText(
  totals: ReadonlyMap<string, number>,
  omitted: ReadonlyMap<string, readonly string[]>,
  paint: Palette,
  width: number,
): string {
  const rows = [...totals].sort(([, a], [, b]) => b - a);
  const digits = String(rows[0][1]).length;
  const lines = rows.map(([rule, count]) => {
    const line = `  ${String(count).padStart(digits)}  ${printable(rule)}\n`;
    const allowed = omitted.get(rule);
    if (allowed === undefined) return line;
    const list = printable(allowedText({ allowed }, { text: "" }));
    return `${line}${wrapBeside(`${" ".repeat(digits + 6)}allowed: `, list, width)}\n`;
  });
  return `${paint.bold("Findings by rule:")}\n${lines.join("")}\n`;
}

function description({ commit }: LintResult, paint: Palette): string {
  const rows = {
    ...commit.prefix && { Prefix: commit.prefix.text },
    Type: commit.type?.text ?? "none",
    Scope: commit.scope?.text ?? "none",
    Description: commit.description?.text ?? commit.header.text,
    Breaking: commit.breaking ? "yes" : "no",
    Bump: conventionalBump(commit),
  };
  const lines = Object.entries(rows).map(([label, value]) =>
    `  ${paint.dim(`${label}:`)} ${printable(value)}\n`
  );
  return `${paint.green("✓ Valid commit message")}\n${lines.join("")}`;
}

export const text: ReportFactory = (context) => {
  const paint = palette(context.colour);
  const { width = Infinity } = context;
  const totals = new Map<string, number>();
  let shown = 0;
  let failing = 0;
  const firstAllowed = new Map<string, string>();
  const omitted = new Map<string, readonly string[]>();
  /** A long range gives a rule's allowed values for its first commits, and then once more in the totals. */
  function withoutRepeatedList(finding: Finding): Finding {
    const { rule, allowed } = finding;
    if (allowed === undefined) return finding;
    const first = firstAllowed.get(rule);
    if (first === undefined) firstAllowed.set(rule, allowed.join());
    if (shown <= MOST_WITHOUT_TOTALS || first !== allowed.join()) return finding;
    omitted.set(rule, allowed);
    return { ...finding, allowed: undefined };
  }
  const wrapped = (label: string, tint: Palette["red"], line: string): string =>
    `${tint(label)}${wrapBeside(`${label} `, line, width).slice(label.length)}\n`;
  let lastBanner: string | undefined;
  let only: LintResult | undefined;
  return {
    add(result) {
      if (context.source !== "history") only = result;
      if (result.findings.length === 0) return "";
      shown++;
      if (!passes(result)) failing++;
      let output = context.source === "history"
        ? wrapped(result.input.sha ? "commit" : "title", paint.yellow, printable(titleOf(result)))
        : "";
      for (const finding of result.findings) {
        if (finding.banner && finding.banner !== lastBanner) {
          output += `${paint.bold(wrapProse(printableLines(finding.banner), width))}\n`;
        }
        lastBanner = finding.banner ?? lastBanner;
        output += findingText(withoutRepeatedList(finding), result.commit, paint, width);
        totals.set(finding.rule, (totals.get(finding.rule) ?? 0) + 1);
      }
      const command = result.commit.text.length <= LONGEST_TRIED && context.fixCommand?.(result);
      if (command && nextFix(result) !== undefined) output += `${paint.cyan("fix")}: ${command}\n`;
      return `${output}\n`;
    },
    end(summary) {
      const byRule = shown > MOST_WITHOUT_TOTALS ? totalsText(totals, omitted, paint, width) : "";
      const counts = summaryLine(summary, context);
      if (!summary.ok) {
        const advice = (failing > MOST_TO_REWORD ? ADOPTION_HINT : "") + rewordAdvice(context, "hint");
        const hint = wrapProse(advice, width).replace(/^hint/gm, paint.cyan("hint"));
        return byRule + hint + wrapped("✗", paint.red, counts);
      }
      if (summary.skippedRange) return wrapped("!", paint.yellow, counts);
      if (context.source === "hook") return "";
      if (only?.skipped) {
        return wrapped(
          "✓",
          paint.green,
          "skipped: git or a service such as GitHub wrote this message, or the config ignores it",
        );
      }
      if (only && context.source === "argument") return description(only, paint);
      return byRule + wrapped("✓", paint.green, counts);
    },
  };
};
