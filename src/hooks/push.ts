// The commits that a push brings, from the lines that git writes to pre-push and pre-receive.
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { unlessZeros } from "../git/refs.ts";
import { lintHistory } from "../lint/history.ts";
import { reportResults } from "../lint/run.ts";
import type { Policy } from "../rules/policy.ts";
import { quoted } from "../text/wording.ts";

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
    if (!found) throw new Failure("state", `${quoted(line)} is not a line that git writes to ${hook}`);
    return { ref: found.ref, before: unlessZeros(found.before), after: unlessZeros(found.after) };
  });
}

function branchOf({ ref }: RefUpdate): string {
  return /^refs\/(?:heads|for)\/(.*)/.exec(ref)?.[1] ?? "";
}

/**
 * Checks what the updates add to the receiver, and returns whether it passes. `known` gives the `git log`
 * arguments for what the receiver had. Each commit is linted once or, if rules depend on it, once per branch.
 */
export async function lintPush(
  repository: Repository,
  policy: Policy,
  updates: readonly RefUpdate[],
  known: (group: readonly RefUpdate[]) => readonly string[],
): Promise<boolean> {
  const moving = updates.filter(({ ref, after }) => after !== undefined && CHECKED_REFS.test(ref));
  if (moving.length === 0) return true;
  const size = policy.needs.branch ? 1 : REFS_PER_LOG;
  const seen = new Set<string>();
  const { ok } = await reportResults(
    { format: "text", source: "history", strict: false },
    async (onResult) => {
      for (let at = 0; at < moving.length; at += size) {
        const group = moving.slice(at, at + size);
        const branch = policy.needs.branch ? branchOf(group[0]) : "";
        const olds = group.flatMap(({ before }) => before ?? []);
        // Before a forced push, the receiver may hold commits that we never fetched.
        const logArguments = [
          "--ignore-missing",
          ...group.map(({ after }) => after!),
          "--not",
          ...olds,
          ...known(group),
          "--",
        ];
        await lintHistory(repository, policy, { logArguments }, (result) => {
          const key = `${result.input.sha} ${branch}`;
          if (!seen.has(key)) onResult(result);
          if (moving.length > size) seen.add(key);
        }, { branch });
      }
    },
  );
  return ok;
}
