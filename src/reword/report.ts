// What `reword` tells the user.
import { branchesContaining, isAncestor } from "../git/refs.ts";
import { commitsOnlyIn, pushedBranch } from "../git/rewrite.ts";
import { print, printError, wantsColour } from "../host/terminal.ts";
import { findingText } from "../report/text.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { lineChanges } from "../text/line_changes.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { shellWord } from "../text/shell.ts";
import { counted } from "../text/wording.ts";
import { type BranchRange, oldestOf } from "./range.ts";
import type { PlannedCommit } from "./rewrite.ts";

const paint = palette(wantsColour(1));

export function warn(line: string): void {
  printError(`warning: ${printable(line)}\n`);
}

/** Shows a message before and after, as a diff of all its lines. */
export function printChange(sha: string, before: string, after: string): void {
  const linesOf = (message: string): string[] => message.replace(/\n$/, "").split("\n");
  const lines = lineChanges(linesOf(before), linesOf(after)).flatMap(({ added, removed, value }) => {
    const [mark, tint] = added ? ["+", paint.green] : removed ? ["-", paint.red] : [" ", paint.dim];
    return value.map((line) => `  ${tint(`${mark} ${printable(line)}`)}\n`);
  });
  print(`${paint.yellow("commit")} ${sha.slice(0, 7)}\n${lines.join("")}\n`);
}

export function printRemaining(sha: string, { commit, findings }: LintResult): void {
  const texts = findings.map((finding) => findingText(finding, commit, paint));
  print(`${paint.yellow("commit")} ${sha.slice(0, 7)} ${printable(commit.header.text)}\n${texts.join("")}\n`);
}

export function shortList(shas: readonly string[]): string {
  const shown = shas.slice(0, 5).map((sha) => sha.slice(0, 7)).join(", ");
  return shas.length > 5 ? `${shown} and ${shas.length - 5} more` : shown;
}

export function printSummary(
  { branch, start }: BranchRange,
  plan: readonly PlannedCommit[],
  replaced: number,
  dryRun: boolean,
): void {
  const reworded = plan.filter(({ before, after }) => before !== after).length;
  const since = start === undefined ? "" : ` after ${start}`;
  const place = printable(`${counted(plan.length, "commit")} on ${branch}${since}`);
  const more = replaced > reworded ? `, and gave ${replaced - reworded} more a new hash` : "";
  if (reworded === 0) print(`Nothing was reworded: ${place}.\n`);
  else if (dryRun) print(`Would reword ${reworded} of ${place}.\n`);
  else print(`Reworded ${reworded} of ${place}${more}.\n`);
}

async function printPush({ repository, branch, tip, published }: BranchRange, newTip: string): Promise<void> {
  const pushed = await pushedBranch(repository, branch, tip);
  if (pushed === undefined || await isAncestor(repository, pushed.sha, newTip)) return;
  const { remote, name, sha } = pushed;
  // None of its commits was replaced: it has only moved on, and must never be forced.
  if (published.some((each) => each.name === `${remote}/${name}`)) return;
  const words = [remote, name === branch ? branch : `${branch}:${name}`].map(shellWord);
  const lacking = await commitsOnlyIn(repository, sha, newTip);
  print(`To publish: git push --force-with-lease ${printable(words.join(" "))}\n`);
  if (lacking > 0) {
    warn(
      `${remote}/${name} has ${counted(lacking, "commit")} that ${branch} lacks, which that push would drop`,
    );
  }
}

/** Says how to undo the change and how to publish it, and which branches were left behind. */
export async function printNextSteps(
  range: BranchRange,
  rewrites: ReadonlyMap<string, string>,
): Promise<void> {
  const { repository, tip } = range;
  print(`To undo: git reset --soft ${tip}\n`);
  await printPush(range, rewrites.get(tip)!);
  const behind = new Set<string>();
  for (const sha of oldestOf(range, new Set(rewrites.keys()))) {
    for (const name of await branchesContaining(repository, sha)) behind.add(name);
  }
  if (behind.size > 0) warn(`other branches still hold the old commits: ${[...behind].join(", ")}`);
}
