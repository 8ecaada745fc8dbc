// Turns a list of commits into a list of changes. Versions and changelogs both start here, so they agree.
import type { Package } from "../project/package.ts";
import type { History } from "./history.ts";
import { splitSuffix } from "./pull_requests.ts";
import type { ChangeEntry } from "./commit.ts";
import { bumpPolicy } from "./bump_policy.ts";
import { cancelledByReverts, revertEntries, revertsAmong, wasReverted } from "./reverts.ts";

export interface UnparsedCommit {
  readonly sha: string;
  readonly header: string;
}

export interface Changes {
  /** Oldest first, each change once. */
  readonly entries: readonly ChangeEntry[];
  /** Kept out of the changelog by the config, though they count for the version. */
  readonly hidden: readonly ChangeEntry[];
  readonly unparsed: readonly UnparsedCommit[];
  /** The package's commits that are neither cancelled by a revert, nor released before as a cherry-pick. */
  readonly commits: readonly number[];
}

/** Entries with the same key look the same in a changelog. */
function entryKey({ type, scope, breaking, notes }: ChangeEntry, description: string): string {
  const header = `${type}\n${scope ?? ""}\n${description}`;
  return breaking ? `${header}\n${notes.join("\n")}` : header;
}

function withIssuesOf(other: ChangeEntry, kept: ChangeEntry): ChangeEntry {
  const closes = [...new Set([...kept.closes, ...other.closes])];
  const references = kept.references && [...new Set([...kept.references, ...other.references ?? []])];
  return { ...kept, closes, ...references && { references } };
}

/**
 * Entries that look the same become one, with the issues of all. Where a forge added " (#31)" to a copy, that
 * one is kept; entries from different pull requests stay apart.
 */
function mergeDuplicates(entries: readonly ChangeEntry[]): ChangeEntry[] {
  /** For a key without a number, the first key with one. */
  const numberedKeys = new Map<string, string>();
  const keys = entries.map((entry) => {
    const { title, number = entry.pullRequest } = splitSuffix(entry.description);
    const key = entryKey(entry, title);
    if (number === undefined) return key;
    if (!numberedKeys.has(key)) numberedKeys.set(key, `${number}#${key}`);
    return `${number}#${key}`;
  });
  const kept = new Map<string, ChangeEntry>();
  function keep(key: string, entry: ChangeEntry): void {
    const earlier = kept.get(key);
    kept.set(key, earlier ? withIssuesOf(entry, earlier) : entry);
  }
  for (const [at, key] of keys.entries()) if (!numberedKeys.has(key)) keep(key, entries[at]);
  for (const [at, key] of keys.entries()) {
    const numbered = numberedKeys.get(key);
    if (numbered !== undefined) keep(numbered, entries[at]);
  }
  return [...kept.values()];
}

/** `commits` come oldest first. `isReleased` tells whether a commit is in the release that they follow. */
export function changesIn(
  history: History,
  pkg: Package,
  commits: readonly number[],
  isReleased: (commit: number) => boolean,
): Changes {
  const { graph, parsed, changedPackages, cherryPicks } = history;
  const reverts = revertsAmong(history, commits);
  const cancelled = cancelledByReverts(history, commits, reverts);
  const inPackage = (commit: number): boolean => changedPackages.get(commit)?.has(pkg) !== false;
  // A change that was already released as a cherry-pick, such as a backport, is not new, unless that was reverted.
  const remaining = commits.filter((commit) =>
    !cancelled.has(commit) && inPackage(commit) &&
    !cherryPicks.get(commit)?.some((copy) => isReleased(copy) && !wasReverted(history, copy))
  );
  const bumpOf = bumpPolicy(pkg.policy.bumps);
  const applyBumpPolicy = (entry: ChangeEntry): ChangeEntry => {
    const bump = bumpOf(entry);
    return bump === entry.bump ? entry : { ...entry, bump };
  };
  const entries: ChangeEntry[] = [];
  const hidden: ChangeEntry[] = [];
  const unparsed: UnparsedCommit[] = [];
  for (const commit of remaining) {
    const message = parsed[commit];
    const revert = message.revert && reverts.get(commit);
    // The merge of a revert's branch may have the revert's title too.
    if (message.revert && !revert) continue;
    const own = revert
      ? revertEntries(history, message, revert, isReleased, inPackage, bumpOf)
      : message.entries.map(applyBumpPolicy);
    for (const entry of own) (message.hidden ? hidden : entries).push(entry);
    // A merge need not parse, since its changes are in the commits that it brings. A squash titled as a merge must.
    if (message.entries.length === 0 && !message.hidden && !message.merge && !message.isRelease) {
      unparsed.push({ sha: graph.shas[commit], header: message.header });
    }
  }
  return { entries: mergeDuplicates(entries), hidden, unparsed, commits: remaining };
}
