import type { LintResult } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { shorten } from "../text/characters.ts";
import { printableJson } from "../text/printable.ts";
import { jsonList, type ReportFactory } from "./report.ts";

/** Escaped, a header of megabytes would take hundreds of them. It ends in an ellipsis if it is cut. */
const LONGEST_HEADER = 100_000;

/** One item of the JSON report's `results`. */
export interface JsonResult {
  readonly sha: string | null;
  readonly header: string;
  readonly findings: readonly Omit<Finding, "span">[];
}

export function jsonResultOf({ input, commit, findings }: LintResult): JsonResult {
  return {
    sha: input.sha ?? null,
    header: shorten(commit.header.text, LONGEST_HEADER),
    findings: findings.map(({ rule, level, severity, message, hint, line, column, allowed, banner }) => (
      { rule, level, severity, message, hint, line, column, allowed, banner }
    )),
  };
}

function renderer(indent: 0 | 2): ReportFactory {
  return () => {
    const results = indent
      ? jsonList('{\n  "schema": 1,\n  "results": [', "    ")
      : jsonList('{"schema":1,"results":[');
    return {
      add: (result) =>
        result.findings.length === 0 ? "" : results.items([printableJson(jsonResultOf(result), indent)]),
      end: ({ ok, ...summary }) => `${results.close()},${printableJson({ summary, ok }, indent).slice(1)}\n`,
    };
  };
}

export const json: ReportFactory = renderer(2);
export const compactJson: ReportFactory = renderer(0);
