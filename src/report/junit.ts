// JUnit XML: a test case for each commit with findings, and one for all the others together.
import { fails } from "../rules/levels.ts";
import { escapeXml } from "../text/markup.ts";
import { printableLines } from "../text/printable.ts";
import { type ReportFactory, sentenceOf, skippedRangeText, titleOf } from "./report.ts";

function testCase(name: string, content: string): string {
  return `    <testcase classname="commitwright" name="${escapeXml(name)}" time="0">${content}</testcase>\n`;
}

export const junit: ReportFactory = ({ strict }) => {
  // The counts come first in the document, so the cases wait here.
  const cases: string[] = [];
  let failures = 0;
  return {
    add(result) {
      const { findings } = result;
      if (findings.length === 0) return "";
      const lines = findings.map((each) =>
        `${each.line}:${each.column} ${each.level}[${each.rule}]: ${sentenceOf(each)}`
      );
      const detail = escapeXml(printableLines(lines.join("\n")));
      const failed = findings.find(({ level }) => fails(level, strict));
      if (failed) failures++;
      const content = failed
        ? `<failure type="${escapeXml(failed.rule)}" message="${
          escapeXml(failed.message)
        }">${detail}</failure>`
        : `<system-out>${detail}</system-out>`;
      cases.push(testCase(titleOf(result), content));
      return "";
    },
    end(summary) {
      const skipped = skippedRangeText(summary);
      if (summary.checked > cases.length || (cases.length === 0 && !skipped)) {
        cases.push(testCase("commits without findings", ""));
      }
      if (skipped) cases.push(testCase("the range", `<skipped message="${escapeXml(skipped)}"/>`));
      const counts = `name="commitwright" tests="${cases.length}" failures="${failures}" errors="0" time="0"`;
      const suite = `  <testsuite ${counts} skipped="${skipped ? 1 : 0}">\n${cases.join("")}  </testsuite>\n`;
      return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts}>\n${suite}</testsuites>\n`;
    },
  };
};
