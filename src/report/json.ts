import type { Verdict } from "../rules/judge.ts";
import type { Finding } from "../rules/rule.ts";
import { printableJson } from "../text/printable.ts";
import { jsonList, type Renderer } from "./report.ts";

/** One item of the JSON report's `results`. */
export interface Result {
  readonly sha: string | null;
  readonly header: string;
  readonly findings: readonly Omit<Finding, "span">[];
}

export function resultOf({ subject, commit, findings }: Verdict): Result {
  return {
    sha: subject.sha ?? null,
    header: commit.header.text,
    findings: findings.map(({ rule, level, severity, message, hint, line, column, allowed, banner }) => (
      { rule, level, severity, message, hint, line, column, allowed, banner }
    )),
  };
}

function renderer(indent: 0 | 2): Renderer {
  return () => {
    const results = indent
      ? jsonList('{\n  "schema": 1,\n  "results": [', "    ")
      : jsonList('{"schema":1,"results":[');
    return {
      add: (verdict) =>
        verdict.findings.length === 0 ? "" : results.items([printableJson(resultOf(verdict), indent)]),
      end: ({ ok, ...summary }) => `${results.close()},${printableJson({ summary, ok }, indent).slice(1)}\n`,
    };
  };
}

export const json: Renderer = renderer(2);
export const compactJson: Renderer = renderer(0);
