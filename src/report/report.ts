import type { LintResult } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { counted } from "../text/wording.ts";

export interface Summary {
  readonly checked: number;
  readonly skipped: number;
  /** Findings at the levels error and fatal. */
  readonly errors: number;
  readonly warnings: number;
  /** The range was longer than this, so none of its commits was checked. */
  readonly skippedRange?: { readonly maxCommits: number };
  readonly ok: boolean;
}

export interface ReportContext {
  readonly colour: boolean;
  /** The columns of the terminal, if the report goes to one. */
  readonly width?: number;
  readonly strict: boolean;
  /** `argument` describes a valid message; `hook` is silent about one. */
  readonly source: "argument" | "message" | "hook" | "history";
  /** The file that the message came from. */
  readonly file?: string;
  /** The command that applies a message's fixes, if there is one that would work. */
  readonly fixCommand?: (result: LintResult) => string | undefined;
  /** The command that repairs the failing commits, if there is one. It is known once all were added. */
  readonly rewordCommand?: () => string | undefined;
}

/** Each call returns the next piece of the output, so that a long range is never held in memory. */
export interface Report {
  /** Called for each result with findings, and for the only result when the source is one message. */
  add(result: LintResult): string;
  end(summary: Summary): string;
}

export type ReportFactory = (context: ReportContext) => Report;

/** The sentence for a range that was too long to check; undefined for any other run. */
export function skippedRangeText({ skippedRange }: Pick<Summary, "skippedRange">): string | undefined {
  return skippedRange &&
    `the range was skipped: there are more commits than max-commits (${skippedRange.maxCommits}), so none was checked`;
}

/** "3 commits checked, 1 skipped: 2 errors, 0 warnings" */
export function summaryLine(
  { checked, skipped, errors, warnings, skippedRange }: Summary,
  { source }: ReportContext,
): string {
  const scope = `${counted(checked, source === "history" ? "commit" : "message")} checked`;
  return `${scope}${skipped > 0 ? `, ${skipped} skipped` : ""}: ${counted(errors, "error")}, ${
    counted(warnings, "warning")
  }${skippedRange ? `; ${skippedRangeText({ skippedRange })}` : ""}`;
}

/** "1a2b3c4 feat: add paging", not yet escaped. */
export function titleOf({ input, commit }: LintResult): string {
  return [input.sha?.slice(0, 7), commit.header.text.slice(0, 200).toWellFormed()].filter(Boolean).join(
    " ",
  );
}

/** A finding as one plain paragraph, not yet escaped. */
export function sentenceOf({ message, hint, banner }: Finding): string {
  return [banner, `${message} (${hint})`].filter(Boolean).join("\n");
}

/** Formats made for source code want a file, so a commit stands in as `commits/<sha>`. */
export function pathOf({ input }: LintResult, { file }: ReportContext): string {
  return file ?? (input.sha ? `commits/${input.sha}` : "COMMIT_EDITMSG");
}

/** Tells one of a result's findings from every other, and stays the same from run to run. */
export function fingerprintOf({ input, findings }: LintResult, index: number): string {
  return [input.sha ?? "message", findings[index].rule, index].join(":");
}

/** Writes a JSON list a piece at a time: `opening` comes before the first item, or before the end. */
export function jsonList(
  opening: string,
  indent = "",
): { items(texts: readonly string[]): string; close(): string } {
  let count = 0;
  const lineBreak = indent === "" ? "" : `\n${indent}`;
  return {
    items: (texts) =>
      texts.map((text) => (count++ === 0 ? opening : ",") + lineBreak + text.replaceAll("\n", lineBreak))
        .join(""),
    close: () => `${count === 0 ? opening : lineBreak.slice(0, -2)}]`,
  };
}
