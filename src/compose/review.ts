// The prompt at a terminal for a message that does not pass: fix it, edit it or give up.
import { type Cleanup, cleanUp, commentMarker } from "../git/cleanup.ts";
import { openInEditor } from "../git/commit.ts";
import type { Repository } from "../git/git.ts";
import { remove, writeAtomically } from "../host/files.ts";
import { dirname, resolve } from "../host/paths.ts";
import { printError } from "../host/terminal.ts";
import { readMessageText } from "../lint/message.ts";
import { printFindings } from "../lint/print_findings.ts";
import { keepRejected } from "../lint/rejected.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import { printable, printableLines } from "../text/printable.ts";

export type Choice = "fix" | "edit" | "abort";

export interface Review {
  readonly repository: Repository;
  readonly policy: Policy;
  /** The path under which each version is kept until it passes. */
  readonly kept: string;
  /** The first choice is the usual one. */
  choose(choices: readonly Choice[]): Choice | Promise<Choice>;
}

const STRIP: Cleanup = { mode: "strip", comment: "auto", verbose: false, encoding: undefined, editor: true };

/** Lines for an editor, which git will drop. */
export function asComments(text: string, marker: string): string {
  return text.trimEnd().split("\n").map((line) => `${`${marker} ${line}`.trimEnd()}\n`).join("");
}

/** A line for each finding. */
export function findingLines({ findings }: LintResult): string {
  return findings.map(({ level, rule, message, hint }) =>
    `${printable(`${level}[${rule}]: ${message} (${hint})`)}\n`
  ).join("");
}

/** The edited message; undefined if the editor failed or the message was emptied. */
async function edit({ repository, kept }: Review, result: LintResult): Promise<string | undefined> {
  const { message } = result.input;
  const comment = commentMarker(message.split("\n").filter((line) => line.length > 1), STRIP);
  // Editors know a commit message by this name.
  const path = resolve(dirname(kept), "commitwright-edit/COMMIT_EDITMSG");
  const notes = `${
    findingLines(result)
  }\nLines that start with "${comment}" are dropped. An empty message aborts.`;
  writeAtomically(path, `${message}\n${asComments(notes, comment)}`);
  const saved = await openInEditor(repository, path);
  const { text } = cleanUp(readMessageText(path), { ...STRIP, comment });
  if (text !== "") keepRejected(kept, text);
  remove(dirname(path));
  return saved && text !== "" ? text : undefined;
}

export function printFixedPreview({ commit }: LintResult, opening: string): void {
  const lines = commit.text.split("\n");
  const shown = lines.length > 20 ? [...lines.slice(0, 20), "…"] : lines;
  printError(`${opening}\n\n${printableLines(shown.join("\n")).replace(/^(?=.)/gm, "    ")}\n\n`);
}

/** Goes on until the message passes, and returns it; undefined if the author gives up. */
export async function review(options: Review, rejected: LintResult): Promise<string | undefined> {
  const { policy, kept, choose } = options;
  let result = rejected;
  while (!passes(result)) {
    keepRejected(kept, result.input.message);
    const fixed = await applyFixes(policy, result, { confirmed: true });
    if (fixed !== result) printFixedPreview(fixed, "With the fix, the message reads:");
    const choice = await choose(fixed === result ? ["edit", "abort"] : ["fix", "edit", "abort"]);
    if (choice === "abort") return undefined;
    const message = choice === "fix" ? fixed.input.message : await edit(options, result);
    if (message === undefined) return undefined;
    result = await relint(policy, result, message);
    printFindings(result);
  }
  return result.input.message;
}
