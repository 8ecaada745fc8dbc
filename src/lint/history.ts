// The source of many messages: one streamed `git log`.
import { notice } from "../host/notice.ts";
import { Failure } from "../failure.ts";
import { currentBranch } from "../git/branch.ts";
import type { Repository } from "../git/git.ts";
import { checkLogArguments, leavingOut, readLog } from "../git/log.ts";
import { findMissingHistory } from "../git/missing_history.ts";
import { branchesContaining } from "../git/refs.ts";
import { findCommit, resolveCommit, safeRevision } from "../git/repository.ts";
import { deepenShallowClone } from "../git/shallow.ts";
import { printError } from "../host/terminal.ts";
import { lintMessage, type LintResult } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";

/** Which commits to check. `from` is left out, as in `from..to`. */
export type CommitSelection =
  | { readonly commit: string }
  | { readonly from?: string; readonly to: string }
  | { readonly logArguments: readonly string[] };

export interface HistoryOptions {
  /** The branch that conditions see, where the caller knows better than HEAD. */
  readonly branch?: string;
}

/** The `git log` arguments for a selection, with each name passed through `resolve`. */
async function logArguments(
  selection: CommitSelection,
  resolve: (name: string) => string | Promise<string>,
): Promise<readonly string[]> {
  if ("logArguments" in selection) return selection.logArguments;
  if ("commit" in selection) return ["--max-count=1", await resolve(selection.commit), "--"];
  const { from, to } = selection;
  return [await resolve(to), ...from === undefined ? [] : [`^${await resolve(from)}`], "--"];
}

/** Lints each selected commit as git prints it. A shallow clone is deepened first, or refused. */
export async function lintHistory(
  repository: Repository,
  policy: Policy,
  selection: CommitSelection,
  onResult: (result: LintResult) => void,
  options: HistoryOptions = {},
): Promise<void> {
  const { needs, before } = policy;
  const diff = needs.request();
  const named = await logArguments(selection, safeRevision);
  checkLogArguments(named);

  await deepenShallowClone(repository, policy.deepening, async () => {
    const old = before === undefined ? undefined : await findCommit(repository, before);
    if (before !== undefined && old === undefined) {
      return { missing: `does not contain "${before}"`, unknown: [before] };
    }
    return await findMissingHistory(
      repository,
      old ? await leavingOut(repository, old, named) : named,
      diff !== undefined,
    );
  }, notice);

  let args = await logArguments(selection, (name) => resolveCommit(repository, name));
  if (before !== undefined) {
    const old = await findCommit(repository, before);
    if (old === undefined) throw new Failure("config", `ignore.before: unknown revision "${before}"`);
    args = await leavingOut(repository, old, args);
  }
  const branch = options.branch ?? (needs.branch ? await currentBranch(repository) : undefined);

  const facts = needs.containingBranches || needs.signature || needs.firstParentChange
    ? await import("../git/commit_facts.ts")
    : undefined;
  const [mailmap, signed, branches] = await Promise.all([
    needs.mailmap ? (await import("../git/mailmap.ts")).readMailmap(repository) : undefined,
    needs.signature ? facts!.signedCommits(repository, args) : undefined,
    // For one commit, it is quicker to ask about it than to walk every branch.
    needs.containingBranches && !("commit" in selection)
      ? facts!.branchesByCommit(repository, args)
      : undefined,
  ]);
  const lint = (input: LintInput): void => {
    const result = lintMessage(policy, input);
    if (result.findings.length > 0 && input.message.includes("\ufffd")) {
      printError(
        `note: the message of ${
          input.sha!.slice(0, 7)
        } is not valid UTF-8, and no i18n.commitEncoding was set when it was made\n`,
      );
    }
    onResult(result);
  };

  // The log cannot pause, so commits that need something awaited are linted after it ends.
  const waits = policy.prepare || needs.packages || needs.firstParentChange ||
    (needs.containingBranches && !branches);
  const waiting: LintInput[] = [];
  await readLog(repository, { args, fields: needs.author ? ["%an <%ae>"] : [], diff }, (entry) => {
    const { message, sha, parents, fields, change, oversized } = entry;
    const input = {
      message,
      sha,
      parents: parents.length,
      author: fields[0],
      branch,
      change,
      oversized,
      mailmap,
      signed: signed?.has(sha),
      containingBranches: branches?.get(sha),
    };
    if (waits) waiting.push(input);
    else lint(input);
  });
  const merges = waiting.filter(({ parents }) => parents! > 1).map(({ sha }) => sha!);
  const brought = needs.firstParentChange ? await facts!.firstParentChanges(repository, merges) : undefined;
  const packageNames = needs.packages
    ? await (await import("./package_names.ts")).packageNamesOfCommits(policy, waiting)
    : [];
  for (const [index, input] of waiting.entries()) {
    const holding = needs.containingBranches && !branches
      ? await branchesContaining(repository, input.sha!)
      : [];
    await policy.prepare?.(input);
    lint({
      ...input,
      packageNames: packageNames[index],
      firstParentChange: brought?.get(input.sha!),
      ...holding.length > 0 && { containingBranches: holding },
    });
  }
}
