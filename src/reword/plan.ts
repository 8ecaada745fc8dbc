// Works out the new message of each commit: by following renamed subjects, by the fixes, and by the editor.
import { type CommitObject, headerValues, readCommitObjects } from "../git/commit_object.ts";
import { fallbackEncoding } from "../lint/message.ts";
import { applyFixes, relint } from "../rules/fixes/apply.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import { decodeText } from "../text/encoding.ts";
import { editUntilValid } from "./editor.ts";
import { type BranchRange, type RangeStart, refusePublished } from "./range.ts";
import { Subjects } from "./references.ts";
import { printChange } from "./report.ts";
import type { PlannedCommit } from "./rewrite.ts";

export interface RewordOptions extends RangeStart {
  readonly dryRun: boolean;
  /** Warnings count as errors do. */
  readonly strict: boolean;
}

/** A commit of the range, and the result on its new message. */
export interface RepairedCommit extends PlannedCommit {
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
    subjects.record(commit.sha, before, result.input.message);
    repaired.push({ ...commit, after: result.input.message, result });
  }
  return repaired;
}

/** An assertion on the diff or the author alone fails whatever the message says. */
function needsEditing({ rules }: Policy, result: LintResult, strict: boolean): boolean {
  const findings = result.findings.filter(({ rule }) =>
    rules.find(({ name }) => name === rule)?.reads?.length !== 0
  );
  return !result.input.oversized && !passes({ ...result, findings }, strict);
}

/** Decides each commit's message, and shows each change as it is decided. */
export async function planMessages(
  range: BranchRange,
  policy: Policy,
  options: RewordOptions & { readonly edits: boolean },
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
    .filter(({ before, after, result }) => before !== after || needsEditing(policy, result, options.strict));
  await refusePublished(range, new Set(faulty.map(({ sha }) => sha)));

  return await repairAll(policy, commits, async (fixed, { sha, before }) => {
    const opens = options.edits && needsEditing(policy, fixed, options.strict);
    const result = opens ? await editUntilValid(range, policy, fixed, options.strict) : fixed;
    if (result.input.message !== before) printChange(sha, before, result.input.message);
    return result;
  });
}
