// `commitwright reword`: plan every message, write the new commits, and only then move the branch.
import { Failure, reasonOf } from "../failure.ts";
import { findCommit } from "../git/repository.ts";
import { type BranchMove, copyNotes, replaceBranchTips } from "../git/rewrite.ts";
import { signsCommits } from "../git/signing.ts";
import { requireGit } from "../git/version.ts";
import { personIsPresent } from "../host/person.ts";
import { printProse } from "../host/terminal.ts";
import { followRewrites, prepareForRewrites } from "../journal/rewrites.ts";
import { relint } from "../rules/fixes/apply.ts";
import { passes } from "../rules/lint_message.ts";
import { findJournal } from "../setup/journal_location.ts";
import type { Setup } from "../setup/setup.ts";
import { printable } from "../text/printable.ts";
import { findCitations } from "./citations.ts";
import { tidyDrafts } from "./editor.ts";
import { planMessages, type RewordOptions } from "./plan.ts";
import { type BranchRange, readRange, requireIdleBranch } from "./range.ts";
import {
  printCitations,
  printLeftOut,
  printNextSteps,
  printRemaining,
  printStillFailing,
  printSummary,
  shortList,
  warn,
} from "./report.ts";
import { isSigned, replacedAmong, writeCommits } from "./rewrite.ts";
import { stackedBranches } from "./stack.ts";

/**
 * Notes and journal entries are attached to the new commits before the branch moves, and stay with the old ones
 * too. So wherever this is killed, the branch is at one tip or the other, and either tip finds them.
 */
async function moveBranches(
  range: BranchRange,
  moves: readonly BranchMove[],
  rewrites: ReadonlyMap<string, string>,
): Promise<void> {
  const { repository, layout, branch, tip } = range;
  const journal = await findJournal(repository);
  const warnOfJournal = (error: unknown): false => {
    if (!(error instanceof Failure)) throw error;
    warn(`journal entries could not be moved to the new commits: ${reasonOf(error)}`);
    return false;
  };
  // The editor may have been open for a long time.
  await requireIdleBranch(repository, layout);
  if (await findCommit(repository, `refs/heads/${branch}`) !== tip) {
    throw new Failure(
      "state",
      `${branch} has moved since reword began, so nothing was changed; run it again`,
    );
  }
  await copyNotes(repository, rewrites);
  const usable = await prepareForRewrites(journal, [...rewrites]).then(() => true, warnOfJournal);
  await replaceBranchTips(repository, moves);
  if (usable) await followRewrites(journal, [...rewrites]).catch(warnOfJournal);
}

/** Repairs the messages of the current branch, and returns whether all of them pass afterwards. */
export async function reword(setup: Setup, given: RewordOptions): Promise<boolean> {
  const atTerminal = await personIsPresent();
  const options = { ...given, edits: !given.dryRun && atTerminal };
  await requireGit();
  const range = await readRange(setup, options);
  const plan = await planMessages(range, setup.policy, options);
  const replaced = replacedAmong(plan);
  const written = replaced.length === 0 || options.dryRun ? undefined : await writeCommits(range, replaced);
  const hashOf = (sha: string): string => written?.rewrites.get(sha) ?? sha;
  const isReplaced = new Set(replaced.map(({ sha }) => sha));
  const stacked = await stackedBranches(range, isReplaced);
  const moves = [...stacked, { branch: range.branch, from: range.tip }].map((move) => ({
    ...move,
    to: hashOf(move.from),
  }));
  if (written) await moveBranches(range, moves, written.rewrites);

  const signs = replaced.length > 0 && await signsCommits(setup.repository);
  const failing = new Map<string, string>();
  for (const { sha, result: planned } of plan) {
    // An assertion may ask for a signature, which the new commit has only if we made one.
    const result = isReplaced.has(sha) && planned.input.signed !== undefined
      ? await relint(
        setup.policy,
        { ...planned, input: { ...planned.input, signed: signs } },
        planned.input.message,
      )
      : planned;
    if (result.findings.length > 0) printRemaining(hashOf(sha), result);
    if (!passes(result, options.strict)) failing.set(sha, hashOf(sha));
  }
  // A run with no editor has not used what an earlier one kept.
  if (!options.dryRun) tidyDrafts(range, options.edits ? new Map() : failing);

  printSummary(range, plan, replaced.length, options.dryRun);
  printLeftOut(range, options.strict);
  printCitations(findCitations(plan, [...isReplaced]), written?.rewrites);
  if (stacked.length > 0) {
    const names = printable(stacked.map(({ branch }) => branch).join(", "));
    printProse(`${written ? "Also moved" : "Would also move"} ${names}, since rebase.updateRefs is set.\n`);
  }
  if (written) await printNextSteps(range, moves, isReplaced);
  const unsigned = signs ? [] : replaced.filter(({ object }) => isSigned(object)).map(({ sha }) => sha);
  if (unsigned.length > 0) {
    const fate = `${
      options.dryRun ? "would be" : "is"
    } lost; with commit.gpgSign set, reword signs each new commit`;
    warn(`the signature of ${shortList(unsigned)} ${fate}`);
  }
  if (written?.untagged.length) warn(`the signed tag that ${shortList(written.untagged)} merged is lost`);
  if (failing.size > 0) printStillFailing(failing.size, options.dryRun, atTerminal);
  return failing.size === 0;
}
