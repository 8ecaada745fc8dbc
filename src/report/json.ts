import type { LintResult } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { printableJson } from "../text/printable.ts";
import { jsonList, type ReportFactory } from "./report.ts";

/** One item of the JSON report's `results`. */
export interface JsonResult {
  readonly sha: string | null;
  readonly header: string;
  readonly findings: readonly Omit<Finding, "span">[];
}

export function jsonResultOf({ input, commit, findings }: LintResult): JsonResult {
  return {
    sha: input.sha ?? null,
    header: commit.header.text,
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
