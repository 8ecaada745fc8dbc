// GitHub Actions workflow commands, which the runner turns into annotations.
import { printable, printableLines } from "../text/printable.ts";
import { type Renderer, sentenceOf, summaryLine, titleOf } from "./report.ts";

const COMMANDS = { info: "notice", warning: "warning", error: "error", fatal: "error" };

function data(text: string): string {
  return printableLines(text).replaceAll("%", "%25").replaceAll("\n", "%0A");
}

function property(text: string): string {
  return data(printable(text)).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

export const github: Renderer = (context) => ({
  add: (verdict) =>
    verdict.findings.map((finding) => {
      const place = context.file
        ? `,file=${property(context.file)},line=${finding.line},col=${finding.column}`
        : "";
      const text = `${sentenceOf(finding)}\nin: ${titleOf(verdict)}`;
      return `::${COMMANDS[finding.level]} title=${property(finding.rule)}${place}::${data(text)}\n`;
    }).join(""),
  end: (summary) => `${summaryLine(summary, context)}\n`,
});
