import { escapeMarkdown } from "../text/markup.ts";
import { counted } from "../text/wording.ts";
import { type ReportFactory, sentenceOf, summaryLine, titleOf } from "./report.ts";
import { rewordAdvice } from "./reword_advice.ts";

const TITLE = "## Commit messages\n\n";
const HEAD = "| Commit | Line | Level | Rule | Finding |\n| --- | --- | --- | --- | --- |\n";

/** A table of findings that stops at `longest` UTF-16 units, and then says how many it left out. */
function table(longest: number): ReportFactory {
  return (context) => {
    let length = 0;
    let leftOut = 0;
    return {
      add(result) {
        return result.findings.map((finding) => {
          const cells = [
            titleOf(result),
            String(finding.line),
            finding.level,
            finding.rule,
            sentenceOf(finding),
          ];
          const escaped = cells.map((cell) => cell.split("\n").map(escapeMarkdown).join("<br>"));
          const row = `${length === 0 ? TITLE + HEAD : ""}| ${escaped.join(" | ")} |\n`;
          length += row.length;
          if (length <= longest) return row;
          leftOut++;
          return "";
        }).join("");
      },
      end(summary) {
        const rest = leftOut > 0 ? ` Not shown: ${counted(leftOut, "finding")}.` : "";
        return `${length === 0 ? TITLE : "\n"}**${
          !summary.ok ? "Failed" : summary.skippedRange ? "Skipped" : "Passed"
        }.** ${summaryLine(summary, context)}.${rest}\n${rewordAdvice(context, "\nHint", escapeMarkdown)}`;
      },
    };
  };
}

export const markdown: ReportFactory = table(Infinity);

/** GitHub drops a step's summary of over 1 MiB, and a UTF-16 unit takes up to three bytes. */
export const jobSummary: ReportFactory = table(300_000);
