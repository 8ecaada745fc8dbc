// GitHub Actions workflow commands, which the runner turns into annotations.
import { printable, printableLines } from "../text/printable.ts";
import { type ReportFactory, sentenceOf, summaryLine, titleOf } from "./report.ts";
import { rewordAdvice } from "./reword_advice.ts";

const COMMANDS = { info: "notice", warning: "warning", error: "error", fatal: "error" };

function data(text: string): string {
  return printableLines(text).replaceAll("%", "%25").replaceAll("\n", "%0A");
}

function property(text: string): string {
  return data(printable(text)).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

export const github: ReportFactory = (context) => {
  return {
    add(result) {
      return result.findings.map((finding) => {
        const place = context.file
          ? `,file=${property(context.file)},line=${finding.line},col=${finding.column}`
          : "";
        const text = `${sentenceOf(finding)}\nin: ${titleOf(result)}`;
        return `::${COMMANDS[finding.level]} title=${property(finding.rule)}${place}::${data(text)}\n`;
      }).join("");
    },
    end: (summary) => `${rewordAdvice(context, "hint")}${summaryLine(summary, context)}\n`,
  };
};
