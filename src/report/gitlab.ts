// GitLab's code quality report, a subset of the Code Climate format.
import { printable, printableJson } from "../text/printable.ts";
import { fingerprintOf, jsonList, pathOf, type ReportFactory, sentenceOf, titleOf } from "./report.ts";

const SEVERITIES = { info: "info", warning: "minor", error: "major", fatal: "blocker" };

export const gitlab: ReportFactory = (context) => {
  const issues = jsonList("[", "  ");
  return {
    add: (result) =>
      issues.items(result.findings.map((finding, index) =>
        printableJson({
          type: "issue",
          check_name: finding.rule,
          description: printable(`${titleOf(result)}: ${sentenceOf(finding).replaceAll("\n", " ")}`),
          categories: ["Style"],
          severity: SEVERITIES[finding.level],
          // GitLab shows one issue for each fingerprint.
          fingerprint: fingerprintOf(result, index),
          location: { path: pathOf(result, context), lines: { begin: finding.line, end: finding.line } },
        }, 2)
      )),
    end: () => `${issues.close()}\n`,
  };
};
