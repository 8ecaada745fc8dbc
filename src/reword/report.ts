// What `reword` tells the user.
import { notice } from "../host/notice.ts";
import { branchesContaining, isAncestor } from "../git/refs.ts";
import { branchInPush } from "../git/refspec.ts";
import { namesakesOf, remoteBranchesContaining } from "../git/remote_branches.ts";
import { type BranchMove, commitsOnlyIn, pushedBranch } from "../git/rewrite.ts";
import { print, printError, printProse, terminalWidth, wantsColour } from "../host/terminal.ts";
import { findingText } from "../report/finding_text.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import { lineChanges } from "../text/line_changes.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { shellWord } from "../text/shell.ts";
import { counted } from "../text/wording.ts";
import { wrapBeside } from "../text/wrap.ts";
import type { Citation } from "./citations.ts";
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
  const texts = findings.map((finding) => findingText(finding, commit, paint, terminalWidth(1)));
  const title = `${sha.slice(0, 7)} ${printable(commit.header.text)}`;
  const heading = wrapBeside("commit ", title, terminalWidth(1) ?? Infinity);
  print(`${heading.replace("commit", paint.yellow)}\n${texts.join("")}\n`);
}

/** The last line of a run that leaves errors. */
export function printStillFailing(count: number, dryRun: boolean, atTerminal: boolean): void {
  const verb = dryRun ? "would still fail" : count === 1 ? "still fails" : "still fail";
  const when = atTerminal ? "Without --dry-run" : "At a terminal";
  const advice = atTerminal && !dryRun ? "" : ` ${when}, reword offers suggested fixes and the editor.`;
  printProse(`${counted(count, "commit")} ${verb}.${advice}\n`);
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
  if (reworded === 0) printProse(`Nothing was reworded: ${place}.\n`);
  else if (dryRun) printProse(`Would reword ${reworded} of ${place}.\n`);
  else printProse(`Reworded ${reworded} of ${place}${more}.\n`);
}

/** Says so if commits that were left out as other people's have errors, since the run may then do less than hoped. */
export function printLeftOut({ shared, results }: BranchRange, strict: boolean): void {
  if (shared === undefined) return;
  const failing = [...shared.shas].filter((sha) => results.has(sha) && !passes(results.get(sha)!, strict));
  if (failing.length === 0) return;
  const note = `note: earlier commits were left alone, because ${shared.reason}`;
  notice(note);
  printError(`Of those, these have errors: ${shortList(failing)}\n`);
  printError(`To include them: commitwright reword --from ${printable(shellWord(shared.base))}\n`);
}

/** `rewrites` is undefined in a dry run. */
export function printCitations(
  citations: readonly Citation[],
  rewrites: ReadonlyMap<string, string> | undefined,
): void {
  const now = (sha: string): string => (rewrites?.get(sha) ?? sha).slice(0, 7);
  for (const { citing, cited, renewed } of citations) {
    const [old, place] = [cited.slice(0, 7), `the message of ${now(citing)}`];
    if (!renewed) {
      warn(`${place} cites ${old}, which ${rewrites ? `is now ${now(cited)}` : "would get a new hash"}`);
    } else if (rewrites) printProse(`Updated the hash ${old} to ${now(cited)} in ${place}.\n`);
    else printProse(`Would update the hash ${old} in ${place}.\n`);
  }
}

/** Prints the forced push, if one is needed, and returns the remote branch that it replaces. */
async function printPush(
  { repository, published }: BranchRange,
  { branch, from: tip, to: newTip }: BranchMove,
): Promise<string[]> {
  const pushed = await pushedBranch(repository, branch, tip);
  if (pushed === undefined || await isAncestor(repository, pushed.sha, newTip)) return [];
  const { remote, name, sha } = pushed;
  // None of its commits was replaced: it has only moved on, and must never be forced.
  if (published.some((each) => each.name === `${remote}/${name}`)) return [];
  const [source, destination] = await Promise.all(
    [branch, name].map((each) => branchInPush(repository, each)),
  );
  const words = [remote, name === branch ? source : `${source}:${destination}`].map(shellWord);
  const lacking = await commitsOnlyIn(repository, sha, newTip);
  printProse(`To publish: git push --force-with-lease ${printable(words.join(" "))}\n`);
  if (lacking > 0) {
    warn(
      `${remote}/${name} has ${counted(lacking, "commit")} that ${branch} lacks, which that push would drop`,
    );
  }
  return [`${remote}/${name}`];
}

/** Says how to undo the change and how to publish it, and which branches were left behind. */
export async function printNextSteps(
  range: BranchRange,
  moves: readonly BranchMove[],
  replaced: ReadonlySet<string>,
): Promise<void> {
  const { repository, tip } = range;
  const undo = moves.filter(({ branch }) => branch !== range.branch)
    .map(({ branch, from }) => ` && git branch --force ${shellWord(branch)} ${from}`);
  printProse(`To undo: git reset --soft ${tip}${printable(undo.join(""))}\n`);
  const own: string[] = [];
  for (const move of moves) {
    own.push(...await namesakesOf(repository, move.branch), ...await printPush(range, move));
  }
  const behind = new Set<string>();
  for (const sha of oldestOf(range, replaced)) {
    const remote = (await remoteBranchesContaining(repository, sha)).filter((name) => !own.includes(name));
    for (const name of [...await branchesContaining(repository, sha), ...remote]) behind.add(name);
  }
  if (behind.size > 0) warn(`other branches still have the old commits: ${[...behind].join(", ")}`);
}
