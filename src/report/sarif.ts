// SARIF 2.1.0.
import { lineEnd, lineStart } from "../grammar/position.ts";
import { findRule } from "../rules/catalogue.ts";
import { printableJson, printableLines } from "../text/printable.ts";
import { VERSION } from "../version.ts";
import {
  fingerprintOf,
  jsonList,
  pathOf,
  type ReportFactory,
  sentenceOf,
  skippedRangeText,
  titleOf,
} from "./report.ts";

const LEVELS = { info: "note", warning: "warning", error: "error", fatal: "error" };
const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** Even in plain text, SARIF reads braces as placeholders and square brackets as links. */
function plain(text: string): { text: string } {
  return { text: printableLines(text).replace(/[{}]/g, "$&$&").replace(/[[\]\\]/g, "\\$&") };
}

function columnAt(text: string, offset: number): number {
  return offset - lineStart(text, offset) + 1;
}

/** GitHub requires all three texts. */
function describeRule(id: string): object {
  const summary = findRule(id)?.summary ?? `The rule ${id} of this repository's config.`;
  const help = plain(`${summary} Each result says how to fix its message.`);
  return { id, shortDescription: plain(summary), fullDescription: plain(summary), help };
}

export const sarif: ReportFactory = (context) => {
  const results = jsonList(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[`, "  ");
  const rules = new Set<string>();
  return {
    add: (result) =>
      results.items(result.findings.map((finding, index) => {
        rules.add(finding.rule);
        const { start, end } = finding.span ?? result.commit.header;
        const uri = pathOf(result, context).split(/[/\\]/).map(encodeURIComponent).join("/");
        const region = {
          startLine: finding.line,
          startColumn: columnAt(result.commit.text, start),
          endLine: finding.line,
          endColumn: columnAt(result.commit.text, Math.min(end, lineEnd(result.commit.text, start))),
        };
        const fingerprint = fingerprintOf(result, index);
        return printableJson({
          ruleId: finding.rule,
          level: LEVELS[finding.level],
          message: plain(`${titleOf(result)}: ${sentenceOf(finding)}`),
          locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
          partialFingerprints: {
            "commitFinding/v1": fingerprint,
            // GitHub reads only this one, and cannot compute it, since a commit is not a file.
            primaryLocationLineHash: fingerprint,
          },
          properties: { severity: finding.severity, commit: result.input.sha },
        });
      })),
    end(summary) {
      const skipped = skippedRangeText(summary);
      const notification = skipped && { level: "warning", message: plain(skipped) };
      const invocations = notification
        ? `,"invocations":${
          printableJson([{ executionSuccessful: true, toolExecutionNotifications: [notification] }])
        }`
        : "";
      const tool = {
        driver: { name: "commitwright", version: VERSION, rules: [...rules].map(describeRule) },
      };
      return `${results.close()}${invocations},"columnKind":"utf16CodeUnits","tool":${
        printableJson(tool)
      }}]}\n`;
    },
  };
};
