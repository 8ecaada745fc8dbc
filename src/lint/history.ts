// The source of many messages: one streamed `git log`.
import { Failure } from "../failure.ts";
import { currentBranch } from "../git/branch.ts";
import type { Repository } from "../git/git.ts";
import { branchesHolding } from "../git/holders.ts";
import { checkLogArguments, leavingOut, readLog } from "../git/log.ts";
import { findCommit, resolveCommit, safeRevision } from "../git/repository.ts";
import { findGap } from "../git/gap.ts";
import { healShallow } from "../git/shallow.ts";
import { tell } from "../host/terminal.ts";
import { judge, type Verdict } from "../rules/judge.ts";
import type { Policy } from "../rules/policy.ts";
import type { Subject } from "../rules/rule.ts";
import { printable } from "../text/printable.ts";

/** Which commits to check. `from` is left out, as in `from..to`. */
export type Selection =
  | { readonly commit: string }
  | { readonly from?: string; readonly to: string }
  | { readonly logArguments: readonly string[] };

export interface HistoryOptions {
  /** The branch that conditions see, where the caller knows better than HEAD. */
  readonly branch?: string;
}

/** The `git log` arguments for a selection, with each name passed through `resolve`. */
async function logArguments(
  selection: Selection,
  resolve: (name: string) => string | Promise<string>,
): Promise<readonly string[]> {
  if ("logArguments" in selection) return selection.logArguments;
  if ("commit" in selection) return ["--max-count=1", await resolve(selection.commit), "--"];
  const { from, to } = selection;
  return [await resolve(to), ...from === undefined ? [] : [`^${await resolve(from)}`], "--"];
}

/** Judges each selected commit as git prints it. A shallow clone is healed first, or refused. */
export async function lintHistory(
  repository: Repository,
  policy: Policy,
  selection: Selection,
  onVerdict: (verdict: Verdict) => void,
  options: HistoryOptions = {},
): Promise<void> {
  const { needs, before } = policy;
  const diff = needs.request();
  const named = await logArguments(selection, safeRevision);
  checkLogArguments(named);

  await healShallow(repository, policy.healing, async () => {
    const old = before === undefined ? undefined : await findCommit(repository, before);
    if (before !== undefined && old === undefined) {
      return { missing: `"${before}" is not in it`, unknown: [before] };
    }
    return await findGap(
      repository,
      old ? await leavingOut(repository, old, named) : named,
      diff !== undefined,
    );
  }, (line) => tell(`${printable(line)}\n`));

  let args = await logArguments(selection, (name) => resolveCommit(repository, name));
  if (before !== undefined) {
    const old = await findCommit(repository, before);
    if (old === undefined) throw new Failure("config", `ignore.before: unknown revision "${before}"`);
    args = await leavingOut(repository, old, args);
  }
  const branch = options.branch ?? (needs.branch ? await currentBranch(repository) : undefined);

  // The log cannot pause, so commits that need something awaited are judged after it ends.
  const waiting: Subject[] = [];
  await readLog(repository, { args, fields: needs.author ? ["%an <%ae>"] : [], diff }, (entry) => {
    const { message, sha, parents, fields, change, oversized } = entry;
    const subject = { message, sha, parents: parents.length, author: fields[0], branch, change, oversized };
    if (policy.prepare || needs.holders) waiting.push(subject);
    else onVerdict(judge(policy, subject));
  });
  for (const subject of waiting) {
    const holders = needs.holders ? await branchesHolding(repository, subject.sha!) : [];
    await policy.prepare?.(subject);
    onVerdict(judge(policy, holders.length > 0 ? { ...subject, holders } : subject));
  }
}
