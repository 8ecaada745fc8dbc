// `commitwright reword`: plan every message, write the new commits, and only then move the branch.
import { Failure, reasonOf } from "../failure.ts";
import { type CommitObject, headerValues, readCommitObjects } from "../git/commit_object.ts";
import { findCommit } from "../git/repository.ts";
import { copyNotes, replaceBranchTip } from "../git/rewrite.ts";
import { requireGit } from "../git/version.ts";
import { personIsPresent } from "../host/person.ts";
import { print } from "../host/terminal.ts";
import { followRewrites, prepareForRewrites } from "../journal/rewrites.ts";
import { fallbackEncoding } from "../lint/message.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import { findJournal } from "../setup/journal_location.ts";
import type { Setup } from "../setup/setup.ts";
import { decodeText } from "../text/encoding.ts";
import { printable } from "../text/printable.ts";
import { counted } from "../text/wording.ts";
import { discardDrafts, editUntilValid } from "./editor.ts";
import { type BranchRange, readRange, refusePublished, requireIdleBranch } from "./range.ts";
import { Subjects } from "./references.ts";
import { printChange, printNextSteps, printRemaining, shortList, warn, warnOfSignatures } from "./report.ts";
import { type PlannedCommit, replacedAmong, signaturesAtRisk, writeCommits } from "./rewrite.ts";

export interface RewordOptions {
  readonly from?: string;
  readonly dryRun: boolean;
  /** Warnings count as errors do. */
  readonly strict: boolean;
}

/** A commit of the range, and the result on its new message. */
interface RepairedCommit extends PlannedCommit {
  readonly result: LintResult;
}

/** `git log` passes on bytes that are not UTF-8, and a fix must not turn them into replacement characters. */
function faithfully(policy: Policy, result: LintResult, object: CommitObject): Promise<LintResult> {
  if (!result.input.message.includes("\ufffd")) return Promise.resolve(result);
  const [encoding] = headerValues(object, "encoding");
  return relint(policy, result, decodeText(object.message, result.input.sha!, fallbackEncoding(encoding)));
}

/** Goes through the commits, oldest first. `finish` has the last word on each message, after the fixes. */
async function repairAll(
  policy: Policy,
  commits: readonly RepairedCommit[],
  finish: (fixed: LintResult, commit: RepairedCommit) => LintResult | Promise<LintResult>,
): Promise<RepairedCommit[]> {
  const subjects = new Subjects();
  const repaired: RepairedCommit[] = [];
  for (const commit of commits) {
    const { before, result: found } = commit;
    const followed = found.input.oversized ? before : subjects.follow(before);
    const fixed = await applyFixes(
      policy,
      followed === before ? found : await relint(policy, found, followed),
    );
    const result = await finish(fixed, commit);
    subjects.record(before, result.input.message);
    repaired.push({ ...commit, after: result.input.message, result });
  }
  return repaired;
}

async function planMessages(
  range: BranchRange,
  policy: Policy,
  options: RewordOptions,
): Promise<RepairedCommit[]> {
  const shas = [...range.commits.keys()].filter((sha) => range.results.has(sha));
  const commits: RepairedCommit[] = [];
  for (const [index, object] of (await readCommitObjects(range.repository, shas)).entries()) {
    const result = await faithfully(policy, range.results.get(shas[index])!, object);
    commits.push({
      sha: shas[index],
      object,
      before: result.input.message,
      after: result.input.message,
      result,
    });
  }
  const faulty = (await repairAll(policy, commits, (fixed) => fixed))
    .filter(({ before, after, result }) => before !== after || !passes(result, options.strict));
  await refusePublished(range, new Set(faulty.map(({ sha }) => sha)));

  const edits = !options.dryRun && faulty.length > 0 && await personIsPresent();
  return await repairAll(policy, commits, async (fixed, { sha, before }) => {
    const opens = edits && !passes(fixed, options.strict) && !fixed.input.oversized;
    const result = opens ? await editUntilValid(range, policy, fixed, options.strict) : fixed;
    if (result.input.message !== before) printChange(sha, before, result.input.message);
    return result;
  });
}

/**
 * Notes and journal entries are attached to the new commits before the branch moves, and stay with the old ones
 * too. So wherever this is killed, the branch is at one tip or the other, and either tip finds them.
 */
async function moveBranch(range: BranchRange, rewrites: ReadonlyMap<string, string>): Promise<void> {
  const { repository, layout, branch, tip } = range;
  const journal = await findJournal(repository);
  const warnOfJournal = (error: unknown): false => {
    if (!(error instanceof Failure)) throw error;
    warn(`journal entries stay with the old commits: ${reasonOf(error)}`);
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
  await replaceBranchTip(repository, branch, tip, rewrites.get(tip)!);
  if (usable) await followRewrites(journal, [...rewrites]).catch(warnOfJournal);
}

/** Repairs the messages of the current branch, and returns whether all of them pass afterwards. */
export async function reword(setup: Setup, options: RewordOptions): Promise<boolean> {
  await requireGit();
  const range = await readRange(setup, options.from);
  const plan = await planMessages(range, setup.policy, options);
  const reworded = plan.filter(({ before, after }) => before !== after).length;
  const written = reworded === 0 || options.dryRun ? undefined : await writeCommits(range, plan);
  if (written) await moveBranch(range, written.rewrites);
  if (written) discardDrafts(range);

  for (const { sha, result } of plan) {
    if (result.findings.length > 0) printRemaining(written?.rewrites.get(sha) ?? sha, result);
  }
  const place = printable(`${counted(plan.length, "commit")} on ${range.branch} after ${range.start}`);
  const carried = replacedAmong(plan).length - reworded;
  const more = carried > 0 ? `, and gave ${carried} more a new hash` : "";
  if (reworded === 0) print(`Nothing was reworded: ${place}.\n`);
  else {print(
      written ? `Reworded ${reworded} of ${place}${more}.\n` : `Would reword ${reworded} of ${place}.\n`,
    );}
  if (written) {
    await printNextSteps(range, written.rewrites);
    warnOfSignatures(written.unsigned, "is");
    if (written.untagged.length > 0) {
      warn(`the signed tag that ${shortList(written.untagged)} merged is lost`);
    }
  } else if (reworded > 0) warnOfSignatures(await signaturesAtRisk(range, plan), "would be");

  const failing = plan.filter(({ result }) => !passes(result, options.strict)).length;
  if (failing > 0) {
    const subject = `${counted(failing, "message")} ${
      options.dryRun ? "would still fail" : `still fail${failing === 1 ? "s" : ""}`
    }`;
    print(`${subject}. At a terminal, "commitwright reword" opens each in your editor.\n`);
  }
  return failing === 0;
}
