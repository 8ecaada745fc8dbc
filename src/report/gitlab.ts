// GitLab's code quality report, a subset of the Code Climate format.
import { printable, printableJson } from "../text/printable.ts";
import {
  fingerprintOf,
  jsonList,
  pathOf,
  type ReportFactory,
  sentenceOf,
  skippedRangeText,
  titleOf,
} from "./report.ts";

const SEVERITIES = { info: "info", warning: "minor", error: "major", fatal: "blocker" };

/** The format has nothing but issues, and an empty list would say that the commits are clean. */
const SKIPPED_RANGE = {
  type: "issue",
  check_name: "max-commits",
  categories: ["Style"],
  severity: "info",
  fingerprint: "max-commits",
  location: { path: "commits", lines: { begin: 1, end: 1 } },
};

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
    end(summary) {
      const description = skippedRangeText(summary);
      const skipped = description === undefined ? [] : [printableJson({ ...SKIPPED_RANGE, description }, 2)];
      return `${issues.items(skipped)}${issues.close()}\n`;
    },
  };
};
