// GitLab's code quality report, a subset of the Code Climate format.
import { printable, printableJson } from "../text/printable.ts";
import { fingerprintOf, jsonList, pathOf, type Renderer, sentenceOf, titleOf } from "./report.ts";

const SEVERITIES = { info: "info", warning: "minor", error: "major", fatal: "blocker" };

export const gitlab: Renderer = (context) => {
  const issues = jsonList("[", "  ");
  return {
    add: (verdict) =>
      issues.items(verdict.findings.map((finding, index) =>
        printableJson({
          type: "issue",
          check_name: finding.rule,
          description: printable(`${titleOf(verdict)}: ${sentenceOf(finding).replaceAll("\n", " ")}`),
          categories: ["Style"],
          severity: SEVERITIES[finding.level],
          // GitLab shows one issue for each fingerprint.
          fingerprint: fingerprintOf(verdict, index),
          location: { path: pathOf(verdict, context), lines: { begin: finding.line, end: finding.line } },
        }, 2)
      )),
    end: () => `${issues.close()}\n`,
  };
};
