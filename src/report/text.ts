import { type Commit, conventionalBump, type Span } from "../grammar/commit.ts";
import { lineEnd, lineStart } from "../grammar/position.ts";
import { nextFix } from "../rules/fixes/apply.ts";
import type { LintResult } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { type Palette, palette } from "../text/palette.ts";
import { printable, printableLines } from "../text/printable.ts";
import { displayWidth } from "../text/width.ts";
import { type ReportFactory, summaryLine, titleOf } from "./report.ts";
import { RewordAdvice } from "./reword_advice.ts";

const COLOURS = { info: "blue", warning: "yellow", error: "red", fatal: "red" } as const;

/** A line longer than this is shown as a window around the fault. */
const WIDEST = 110;
const CONTEXT = 50;

/** The fix command is offered only once a fix was tried, which holds several copies of the message. */
const LONGEST_TRIED = 1 << 20;

/** The line that a span starts on, and the blanks and carets to put under it. */
function excerpt(text: string, span: Span): { line: string; indent: string; carets: string } {
  const [first, last] = [lineStart(text, span.start), lineEnd(text, span.start)];
  const from = last - first > WIDEST && span.start - first > CONTEXT ? span.start - CONTEXT : first;
  const to = Math.min(last, from + WIDEST);
  const shown = printable(text.slice(from, to).toWellFormed()).replaceAll("\t", " ");
  const lead = from > first ? "…" : "";
  const [start, end] = [span.start - from, Math.min(span.end, to) - from];
  return {
    line: `${lead}${shown}${to < last ? "…" : ""}`,
    indent: " ".repeat(lead.length + displayWidth(shown.slice(0, start))),
    carets: "^".repeat(Math.max(1, displayWidth(shown.slice(start, end)))),
  };
}

/** One finding as a person sees it: what is wrong, where, and what to do. */
export function findingText(finding: Finding, { text }: Commit, paint: Palette): string {
  const tint = paint[COLOURS[finding.level]];
  const lines = [
    `${tint(printable(`${finding.level}[${finding.rule}]`))}: ${paint.bold(printable(finding.message))}`,
  ];
  const hint = printableLines(finding.hint).replaceAll("\n", "\n    ");
  if (finding.span) {
    const { line, indent, carets } = excerpt(text, finding.span);
    const gutter = paint.dim(`  ${" ".repeat(String(finding.line).length)} |`);
    lines.push(`${paint.dim(`  ${finding.line} |`)} ${line}`, `${gutter} ${indent}${tint(carets)} ${hint}`);
  } else {
    lines.push(`  ${paint.cyan("hint")}: ${hint}`);
  }
  if (finding.allowed) lines.push(`  ${paint.cyan("allowed")}: ${printable(finding.allowed.join(", "))}`);
  return `${lines.join("\n")}\n`;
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
  let lastBanner: string | undefined;
  const advice = new RewordAdvice(context);
  let only: LintResult | undefined;
  return {
    add(result) {
      if (context.source !== "history") only = result;
      if (result.findings.length === 0) return "";
      let output = context.source === "history"
        ? `${paint.yellow(result.input.sha ? "commit" : "title")} ${printable(titleOf(result))}\n`
        : "";
      for (const finding of result.findings) {
        if (finding.banner && finding.banner !== lastBanner) {
          output += `${paint.bold(printableLines(finding.banner))}\n`;
        }
        lastBanner = finding.banner ?? lastBanner;
        output += findingText(finding, result.commit, paint);
      }
      const command = result.commit.text.length <= LONGEST_TRIED && context.fixCommand?.(result);
      if (command && nextFix(result) !== undefined) output += `${paint.cyan("fix")}: ${command}\n`;
      advice.add(result);
      return `${output}\n`;
    },
    end(summary) {
      if (!summary.ok) {
        return `${advice.line(paint.cyan("hint"))}${paint.red("✗")} ${summaryLine(summary, context)}\n`;
      }
      if (summary.skippedRange) return `${paint.yellow("!")} ${summaryLine(summary, context)}\n`;
      if (context.source === "hook") return "";
      if (only?.skipped) {
        return `${paint.green("✓")} skipped: git or a forge wrote this message, or the config ignores it\n`;
      }
      if (only && context.source === "argument") return description(only, paint);
      return `${paint.green("✓")} ${summaryLine(summary, context)}\n`;
    },
  };
};
