// The commits that a push brings, from the lines that git writes to pre-push and pre-receive.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { terminalWidth } from "../../host/terminal.ts";
import { lintHistory } from "../../lint/history.ts";
import { reportResults } from "../../lint/run.ts";
import type { LintResult } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import { unlessZeros } from "../../text/hash.ts";
import { quoted } from "../../text/wording.ts";

/** One ref moving on the receiving side. A hash of zeros, for a ref that is not there, reads as undefined. */
export interface RefUpdate {
  readonly ref: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

const HASH = "[0-9a-f]{40}(?:[0-9a-f]{24})?";

/** The local name in pre-push is whatever the user typed, and may hold spaces. */
const LINES = {
  "pre-push": new RegExp(` (?<after>${HASH}) (?<ref>[^ ]+) (?<before>${HASH})$`),
  "pre-receive": new RegExp(`^(?<before>${HASH}) (?<after>${HASH}) (?<ref>[^ ]+)$`),
};

/** Notes and the private refs of other tools hold commits that nobody wrote. refs/for/ is Gerrit's way in. */
const CHECKED_REFS = /^refs\/(?:heads|tags|for)\//;

/** So many hashes fit on a command line on every system. */
const REFS_PER_LOG = 200;

export function parseUpdates(input: string, hook: keyof typeof LINES): RefUpdate[] {
  return input.split(/\r?\n/).filter(Boolean).map((line) => {
    const found = LINES[hook].exec(line)?.groups;
    if (!found) {
      throw new Failure(
        "state",
        `${quoted(line)} on standard input is not a line that git writes to ${hook}`,
      );
    }
    return { ref: found.ref, before: unlessZeros(found.before), after: unlessZeros(found.after) };
  });
}

function branchOf({ ref }: RefUpdate): string {
  return /^refs\/(?:heads|for)\/(.*)/.exec(ref)?.[1] ?? "";
}

/** What the receiving side has checked already, as `git log` arguments. */
export interface Receiver {
  readonly known: readonly string[];
  /** If given, a known commit that is not one of these meets the branch rules again on each branch that it reaches. */
  readonly knownToEveryBranch?: readonly string[];
}

/** One `git log`: the commits that these updates add, beyond `without`. */
interface Pass {
  readonly updates: readonly RefUpdate[];
  readonly without: readonly string[];
  readonly branch: string;
  readonly policy: Policy;
}

function inGroups<T>(items: readonly T[]): T[][] {
  return Array.from(
    { length: Math.ceil(items.length / REFS_PER_LOG) },
    (_, index) => items.slice(index * REFS_PER_LOG, (index + 1) * REFS_PER_LOG),
  );
}

/** Branches come first, so that a commit which arrives on one is not also linted as being on none, for its tag. */
function passesFor(policy: Policy, updates: readonly RefUpdate[], receiver: Receiver): Pass[] {
  const { known, knownToEveryBranch } = receiver;
  const onBranches = policy.needs.branch ? updates.filter((update) => branchOf(update) !== "") : [];
  const others = updates.filter((update) => !onBranches.includes(update));
  const branchRules = {
    ...policy,
    shared: false,
    rules: policy.rules.filter(({ readsBranch }) => readsBranch),
  };
  const tips = onBranches.slice(0, REFS_PER_LOG).map(({ after }) => after!);
  return [
    ...onBranches.flatMap((update) => {
      const pass = { updates: [update], without: known, branch: branchOf(update), policy };
      return knownToEveryBranch
        ? [pass, { ...pass, without: knownToEveryBranch, policy: branchRules }]
        : [pass];
    }),
    ...inGroups(others).map((group) => ({
      updates: group,
      without: [...known, ...tips],
      branch: "",
      policy,
    })),
  ];
}

/**
 * Checks what the updates add to the receiver, and returns whether it passes. Each commit is linted once or, if
 * rules depend on the branch, once for each branch.
 */
export async function lintPush(
  repository: Repository,
  policy: Policy,
  updates: readonly RefUpdate[],
  receiver: Receiver,
): Promise<boolean> {
  const moving = updates.filter(({ ref, after }) => after !== undefined && CHECKED_REFS.test(ref));
  if (moving.length === 0) return true;
  const passes = passesFor(policy, moving, receiver);
  const seen = new Set<string>();

  async function lintAll(onResult: (result: LintResult) => void): Promise<void> {
    for (const { updates, without, branch, policy } of passes) {
      const logArguments = [
        // Before a forced push, the receiver may hold commits that we never fetched.
        "--ignore-missing",
        ...updates.map(({ after }) => after!),
        "--not",
        ...updates.flatMap(({ before }) => before ?? []),
        ...without,
        "--",
      ];
      await lintHistory(repository, policy, { logArguments }, (result) => {
        const { sha } = result.input;
        if (!seen.has(`${sha} ${branch}`)) onResult(result);
        if (passes.length > 1) seen.add(`${sha} ${branch}`).add(`${sha} `);
      }, { branch });
    }
  }
  // lefthook collects standard output, and then shows it at the terminal that standard error goes to.
  const width = terminalWidth(1) ?? terminalWidth(2);
  return (await reportResults({ format: "text", source: "history", strict: false, width }, lintAll)).ok;
}
