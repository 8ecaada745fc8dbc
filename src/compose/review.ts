// The last questions about a whole message at a terminal: commit it, fix it, edit it or give up.
import { printError } from "../host/terminal.ts";
import { printFindings } from "../lint/print_findings.ts";
import { keepRejected } from "../lint/rejected.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import { printableLines } from "../text/printable.ts";
import { editMessage, findingLines } from "./editor.ts";
import { type Linter, missingPrefix, missingSignOff } from "./required_parts.ts";

export type Choice = "commit" | "fix" | "edit" | "abort";

export interface Review extends Linter {
  /** The path under which each version is kept until it passes. */
  readonly kept: string;
  /** Show the whole message, and ask even if it passes. Otherwise its findings have been shown already. */
  readonly confirms?: boolean;
  /** The first choice is the usual one. */
  choose(choices: readonly Choice[]): Choice | Promise<Choice>;
}

const PREVIEW_LINES = 20;

export function printMessage(opening: string, message: string): void {
  printError(`${opening}\n\n${printableLines(message.trimEnd()).replace(/^(?=.)/gm, "    ")}\n\n`);
}

/** A long message is shown by its two ends, where the header and the trailers are. */
export function printFixedPreview({ commit }: LintResult, opening: string): void {
  const lines = commit.text.split("\n");
  const shown = lines.length > PREVIEW_LINES
    ? [...lines.slice(0, PREVIEW_LINES - 4), "…", ...lines.slice(-3)]
    : lines;
  printMessage(opening, shown.join("\n"));
}

interface Proposal {
  readonly result: LintResult;
  /** What it does beyond the safe fixes, as phrases. */
  readonly extras: readonly string[];
}

/** Guesses are left out where the safe fixes and the required parts are enough to turn a failure into a pass. */
async function propose(linter: Linter, found: LintResult): Promise<Proposal> {
  const safe = await applyFixes(linter.policy, found);
  const prefix = await missingPrefix(linter, safe);
  const signOff = await missingSignOff(linter, prefix?.result ?? safe);
  const completed = await applyFixes(linter.policy, (signOff ?? prefix)?.result ?? safe);
  const result = passes(completed) && !passes(found)
    ? completed
    : await applyFixes(linter.policy, completed, { confirmed: true });
  const extras = [
    ...prefix ? ["the prefix from the branch's name"] : [],
    ...signOff ? ["the author's sign-off"] : [],
    ...result === completed ? [] : ["a suggested fix, which is a guess"],
  ];
  return { result, extras };
}

function printWhole(result: LintResult): void {
  printMessage(
    `\nThe message${result.commit.breaking ? ", for a breaking change" : ""}:`,
    result.input.message,
  );
  printFindings(result, false);
}

/** Goes on until the message passes, and returns it; undefined if the author gives up. */
export async function review(options: Review, found: LintResult): Promise<string | undefined> {
  const { policy, kept, confirms, choose } = options;
  let result = found;
  while (confirms || !passes(result)) {
    keepRejected(kept, result.input.message);
    if (confirms) printWhole(result);
    const { result: fixed, extras } = await propose(options, result);
    if (fixed !== result) {
      printFixedPreview(fixed, `With ${extras.join(" and ") || "the fix"}, the message reads:`);
    }
    const choice = await choose([
      ...passes(result) ? ["commit" as const] : [],
      ...fixed === result ? [] : ["fix" as const],
      "edit",
      "abort",
    ]);
    if (choice === "commit") break;
    if (choice === "abort") return undefined;
    const message = choice === "fix"
      ? fixed.input.message
      : await editMessage(options, result.input.message, findingLines(result));
    if (message === undefined) return undefined;
    result = await relint(policy, result, message);
    if (!confirms) printFindings(result, false);
  }
  return result.input.message;
}
