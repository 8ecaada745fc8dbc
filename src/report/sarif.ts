// SARIF 2.1.0.
import { lineStart } from "../grammar/position.ts";
import { findRule } from "../rules/catalogue.ts";
import { printableJson, printableLines } from "../text/printable.ts";
import { VERSION } from "../version.ts";
import { fingerprintOf, jsonList, pathOf, type ReportFactory, sentenceOf, titleOf } from "./report.ts";

const LEVELS = { info: "note", warning: "warning", error: "error", fatal: "error" };
const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** Even in plain text, SARIF reads braces as placeholders and square brackets as links. */
function plain(text: string): { text: string } {
  return { text: printableLines(text).replace(/[{}]/g, "$&$&").replace(/[[\]\\]/g, "\\$&") };
}

export const sarif: ReportFactory = (context) => {
  const results = jsonList(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[`, "  ");
  const rules = new Set<string>();
  return {
    add: (result) =>
      results.items(result.findings.map((finding, index) => {
        rules.add(finding.rule);
        const { start } = finding.span ?? result.commit.header;
        const uri = pathOf(result, context).split(/[/\\]/).map(encodeURIComponent).join("/");
        const region = {
          startLine: finding.line,
          startColumn: start - lineStart(result.commit.text, start) + 1,
        };
        return printableJson({
          ruleId: finding.rule,
          level: LEVELS[finding.level],
          message: plain(`${titleOf(result)}: ${sentenceOf(finding)}`),
          locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
          partialFingerprints: {
            "commitFinding/v1": fingerprintOf(result, index),
          },
          properties: { severity: finding.severity, commit: result.input.sha },
        });
      })),
    end() {
      const described = [...rules].map((id) => ({
        id,
        shortDescription: plain(findRule(id)?.summary ?? id),
      }));
      const tool = { driver: { name: "commitwright", version: VERSION, rules: described } };
      return `${results.close()},"columnKind":"utf16CodeUnits","tool":${printableJson(tool)}}]}\n`;
    },
  };
};
