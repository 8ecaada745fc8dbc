// From a CI event to the commits that it brought.
import { historyAdvice } from "../../ci/services.ts";
import { Failure } from "../../failure.ts";
import { readLog } from "../../git/log.ts";
import { hasMergeBetween, isAncestor } from "../../git/refs.ts";
import { findCommit } from "../../git/repository.ts";
import type { Clone } from "./clone.ts";
import type { CiEvent } from "../../ci/service.ts";

/** The history of `head`, without that of the others. */
export interface CiRange {
  readonly head: string;
  readonly without: readonly string[];
  /** Why this is not simply what the event named. */
  readonly note?: string;
}

export function logArgumentsOf({ head, without }: CiRange): string[] {
  return [head, ...without.map((hash) => `^${hash}`), "--"];
}

function unreachable(clone: Clone, what: string): Failure {
  const fetching = clone.fetchError ? `, and fetching failed (${clone.fetchError})` : "";
  return new Failure(
    "state",
    `${what}${fetching}; ${historyAdvice()}, or add --from REVISION`,
  );
}

async function defaultTip(clone: Clone, { defaultBranch }: CiEvent): Promise<string | undefined> {
  if (defaultBranch !== undefined) return await clone.branch(defaultBranch);
  return await clone.branch("HEAD") ?? await clone.branch("main") ?? await clone.branch("master");
}

async function contains(clone: Clone, tip: string, commit: string): Promise<boolean> {
  if (await isAncestor(clone.repository, commit, tip)) return true;
  await clone.complete([commit, `^${tip}`, "--"]);
  return await isAncestor(clone.repository, commit, tip);
}

async function parentOf(clone: Clone, commit: string): Promise<string | undefined> {
  await clone.complete(["--max-count=1", commit], true);
  return await findCommit(clone.repository, `${commit}^`);
}

/** The target branch's last commit. It is fetched only if nothing else bounds the range. */
async function targetTip(
  clone: Clone,
  event: CiEvent,
  target: string,
  fetches: boolean,
): Promise<string | undefined> {
  const named = event.targetTip === undefined ? undefined : await clone.commit(event.targetTip);
  if (named !== undefined || event.inFork) return named;
  return await (fetches ? clone.branch(target) : clone.knownBranch(target));
}

/** The base can be older than what the author has merged from the target, so both are left out. */
async function rangeOfRequest(clone: Clone, event: CiEvent, head: string, target: string): Promise<CiRange> {
  const base = event.base === undefined ? undefined : await clone.commit(event.base);
  const tip = await targetTip(clone, event, target, base === undefined);
  // Once the request is merged, the target holds it, and a second run would check nothing.
  const merged = base !== undefined && tip !== undefined && await isAncestor(clone.repository, head, tip);
  const without = [...new Set([base, merged ? undefined : tip])].filter((hash) => hash !== undefined);
  if (without.length > 0) return { head, without };
  if (event.inFork) throw unreachable(clone, "the pull request's base is not in this clone of a fork");
  const fallback = await defaultTip(clone, event);
  if (fallback === undefined || await contains(clone, fallback, head)) {
    throw unreachable(clone, `the target branch "${target}" is not in the clone`);
  }
  return {
    head,
    without: [fallback],
    note: `"${target}" is not in the clone, so the default branch is used instead`,
  };
}

/** A push after a rebase or a merge also brings the default branch's newer commits, which are not the pusher's. */
async function rangeOfUpdate(clone: Clone, event: CiEvent, head: string, base: string): Promise<CiRange> {
  await clone.complete([head, `^${base}`, "--"]);
  const forced = !await isAncestor(clone.repository, base, head);
  const note = forced ? "the push was forced" : undefined;
  const mayBringDefault = !isOnDefault(event) &&
    (forced || await hasMergeBetween(clone.repository, base, head));
  const tip = mayBringDefault ? await defaultTip(clone, event) : undefined;
  const beside = tip !== undefined && !await contains(clone, tip, head);
  return { head, without: beside ? [base, tip] : [base], note };
}

function isOnDefault({ branch, defaultBranch }: CiEvent): boolean {
  return branch !== undefined && branch === defaultBranch;
}

/** No base was given, or it is gone. */
async function rangeFromDefault(clone: Clone, event: CiEvent, head: string): Promise<CiRange> {
  if (event.created && isOnDefault(event)) return { head, without: [], note: "this is the first push" };
  const lost = event.base && `the base ${event.base.slice(0, 7)} is not in the clone`;
  const tip = isOnDefault(event) ? head : await defaultTip(clone, event);
  if (tip === undefined) {
    if (!lost && await parentOf(clone, head) === undefined) return { head, without: [] };
    throw unreachable(clone, `${lost ? `${lost}, nor is` : "the clone lacks"} the default branch`);
  }
  if (!await contains(clone, tip, head)) {
    return { head, without: [tip], note: lost && `${lost}, so the default branch is used instead` };
  }
  // The merge base is the head itself, and to check nothing would be to pass anything.
  if (lost) throw unreachable(clone, `${lost}, so the new commits of the default branch cannot be found`);
  if (event.created) return { head, without: [tip] };
  const parent = await parentOf(clone, head);
  return {
    head,
    without: parent ? [parent] : [],
    note: "no base is known, so only the last commit and what it merges are checked",
  };
}

/** Jenkins merges the target into a pull request in its own clone, and names only that merge. */
async function withoutTrialMerge(clone: Clone, event: CiEvent, commit: string): Promise<string> {
  if (event.trialMergeCommitter === undefined) return commit;
  let head = commit;
  await readLog(clone.repository, { args: ["--max-count=1", commit, "--"], fields: ["%ce"] }, (entry) => {
    if (entry.parents.length > 1 && entry.fields[0] === event.trialMergeCommitter) head = entry.parents[0];
  });
  return head;
}

/** Finds the range, and fetches what the clone lacks of its ends. */
export async function rangeOf(clone: Clone, event: CiEvent): Promise<CiRange> {
  const named = await clone.commit(event.head);
  if (named === undefined) {
    throw unreachable(clone, `the commit ${event.head.slice(0, 7)} is not in the clone`);
  }
  const head = await withoutTrialMerge(clone, event, named);
  if (event.target !== undefined) return await rangeOfRequest(clone, event, head, event.target);
  const base = event.base === undefined ? undefined : await clone.commit(event.base);
  return await (base === undefined
    ? rangeFromDefault(clone, event, head)
    : rangeOfUpdate(clone, event, head, base));
}
