import { conventionalBump } from "../grammar/commit.ts";
import { nextFix } from "../rules/fixes/apply.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { type Palette, palette } from "../text/palette.ts";
import { printable, printableLines } from "../text/printable.ts";
import { wrapBeside, wrapProse } from "../text/wrap.ts";
import { findingText } from "./finding_text.ts";
import { type ReportFactory, summaryLine, titleOf } from "./report.ts";
import { rewordAdvice } from "./reword_advice.ts";

/** With more commits to show than this, the report ends with totals by rule. */
const MOST_WITHOUT_TOTALS = 5;

/** The fix command is offered only once a fix was tried, which holds several copies of the message. */
const LONGEST_TRIED = 1 << 20;

/** "  12  type-enum", the commonest first. */
function totalsText(totals: ReadonlyMap<string, number>, paint: Palette): string {
  const rows = [...totals].sort(([, a], [, b]) => b - a);
  const digits = String(rows[0][1]).length;
  const lines = rows.map(([rule, count]) => `  ${String(count).padStart(digits)}  ${printable(rule)}\n`);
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
  const wrapped = (label: string, tint: Palette["red"], line: string): string =>
    `${tint(label)}${wrapBeside(`${label} `, line, width).slice(label.length)}\n`;
  let lastBanner: string | undefined;
  let only: LintResult | undefined;
  return {
    add(result) {
      if (context.source !== "history") only = result;
      if (result.findings.length === 0) return "";
      shown++;
      let output = context.source === "history"
        ? wrapped(result.input.sha ? "commit" : "title", paint.yellow, printable(titleOf(result)))
        : "";
      for (const finding of result.findings) {
        if (finding.banner && finding.banner !== lastBanner) {
          output += `${paint.bold(wrapProse(printableLines(finding.banner), width))}\n`;
        }
        lastBanner = finding.banner ?? lastBanner;
        output += findingText(finding, result.commit, paint, width);
        totals.set(finding.rule, (totals.get(finding.rule) ?? 0) + 1);
      }
      const command = result.commit.text.length <= LONGEST_TRIED && context.fixCommand?.(result);
      if (command && nextFix(result) !== undefined) output += `${paint.cyan("fix")}: ${command}\n`;
      return `${output}\n`;
    },
    end(summary) {
      const byRule = shown > MOST_WITHOUT_TOTALS ? totalsText(totals, paint) : "";
      const counts = summaryLine(summary, context);
      if (!summary.ok) {
        const hint = wrapProse(rewordAdvice(context, "hint"), width).replace(/^hint/, paint.cyan("hint"));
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
