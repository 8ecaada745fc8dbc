// What versions and changelogs need from one commit's message.
import { configuredParser } from "../config/parser.ts";
import { type Bump, type Commit, conventionalBump, isBreakingFooter } from "../grammar/commit.ts";
import { CUSTOMARY_TYPES } from "../grammar/header.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { bumpPolicy, typesInKeys } from "./bump_policy.ts";
import { checkCorrections, correctionFinder, HIDE } from "./corrections.ts";
import { breakingNotes, closedIssues, releaseAs, trackerKeys } from "./footers.ts";
import { pullRequestOf, type PullRequestRef } from "./pull_requests.ts";
import { isReleaseHeader } from "./release_commit.ts";
import { parseRevert, type Revert, revertedByBranch } from "./revert_message.ts";
import { splitSquash } from "./squash.ts";
import { trackerLinks } from "./trackers.ts";

/** One change. */
export interface ChangeEntry {
  readonly sha: string;
  /** In lower case. */
  readonly type: string;
  readonly scope: string | null;
  readonly description: string;
  readonly breaking: boolean;
  /** The text of each breaking change. */
  readonly notes: readonly string[];
  readonly closes: readonly string[];
  readonly bump: Bump;
  /** The number that a forge's wrapper or trailer gives. */
  readonly pullRequest?: string;
  /** The keys for `changelog.links` in the header's prefix and in footers. */
  readonly references?: readonly string[];
}

export interface ParsedCommit {
  /** Without a forge's squash wrapper. */
  readonly header: string;
  /** Empty for a merge, and for a message that does not parse. */
  readonly entries: readonly ChangeEntry[];
  readonly revert: Revert | undefined;
  /** The commit that `git cherry-pick -x` copied. */
  readonly pickedFrom: string | undefined;
  /** A release made it, so it is no change of its own. */
  readonly isRelease: boolean;
  /** A correction keeps it out of the changelog. */
  readonly hidden: boolean;
  /** Only for a commit with several parents. `reverts` is the pull request that its branch undoes. */
  readonly merge?: { readonly reverts: string | undefined };
  readonly pullRequest?: PullRequestRef;
  /** The version that a `Release-As:` footer asks for, unchecked. */
  readonly releaseAs?: string;
}

export type CommitReader = (sha: string, message: string, parents?: number) => ParsedCommit;

const NONE: readonly never[] = [];

/** The "!" after one of these is git's and marks no break, even in "fixup!: …". */
const AUTOSQUASH = new Set(["fixup", "squash", "amend"]);

const CHERRY_PICKED = /^\(cherry picked from commit ([0-9a-f]{7,64})\)$/m;

/** Faults below the header do not count, since the kind of change is still clear. */
function headerParses({ faults }: Commit): boolean {
  return faults.every(({ kind }) => kind === "missing-blank-line" || kind === "empty-breaking-note");
}

/**
 * The commit as a release reads it; undefined if it is no change. A break counts even under a header that does not
 * parse, since a missed break is the costliest error. But there a "!" marks a break only beside a known type and a
 * colon: the one in "feat!(api): …" is, and those in "Oops! forgot a file" and "fixup! fix: …" are not.
 */
function releasableCommit(commit: Commit, types: ReadonlySet<string>): Commit | undefined {
  const { type, mark, faults, footers } = commit;
  const isAutosquash = mark !== undefined && AUTOSQUASH.has(type?.text ?? "");
  if (headerParses(commit) && !isAutosquash) return commit;
  const hasKnownType = types.has(type?.text.toLowerCase() ?? "");
  const hasColon = !faults.some(({ kind }) => kind === "missing-colon");
  if (mark && hasKnownType && hasColon) return commit;
  if (!footers.some(isBreakingFooter)) return undefined;
  if (hasKnownType || hasColon) return commit;
  // The first word of "Oops! drop the API" is no type, so the whole header describes the change.
  return { ...commit, type: undefined, scope: undefined, description: undefined };
}

export async function createCommitReader(settings: ReleaseSettings): Promise<CommitReader> {
  const { config, changelog, release, packages } = settings;
  const [parse, trackers] = await Promise.all([configuredParser(config), trackerLinks(settings)]);
  checkCorrections(settings, parse);
  const correctionFor = correctionFinder(settings);
  const bumpOf = bumpPolicy(release.bumps);
  const tables = packages.flatMap(({ policy }) => [policy.bumps, policy.sections]);
  const types = new Set([...CUSTOMARY_TYPES, ...tables.flatMap(typesInKeys)]);

  /** For a line in a body. It needs a known type, so that "Note: …" is none. */
  function isHeader(line: string): boolean {
    const { type, faults } = parse(line);
    return faults.length === 0 && type !== undefined && types.has(type.text.toLowerCase());
  }

  /** A feature, a fix or a break is a change whatever its words are. */
  function isReleaseCommit(commit: Commit): boolean {
    if (conventionalBump(commit) !== "none") return false;
    const { text, header, prefix } = commit;
    return isReleaseHeader(header.text, release.message) ||
      (prefix !== undefined && isReleaseHeader(text.slice(prefix.outerEnd, header.end)));
  }

  function toEntry(sha: string, commit: Commit, type: string, description: string): ChangeEntry {
    const { breaking } = commit;
    const scope = commit.scope?.text ?? null;
    const entry = {
      sha,
      type,
      scope,
      description,
      breaking,
      notes: breaking ? breakingNotes(commit, isHeader) : NONE,
      closes: commit.text.length > commit.header.end ? closedIssues(commit, trackers) : NONE,
      bump: bumpOf({ type, scope, breaking }),
    };
    return trackers ? { ...entry, references: trackerKeys(commit, trackers, entry.closes) } : entry;
  }

  function changeEntries(sha: string, written: Commit): readonly ChangeEntry[] {
    const commit = releasableCommit(written, types);
    if (commit === undefined || isReleaseCommit(commit)) return NONE;
    const { type, description, header } = commit;
    return [toEntry(sha, commit, type?.text.toLowerCase() ?? "other", (description ?? header).text)];
  }

  /** `written` is the entry that the revert's header gives. It is kept if a person reworded the header as another type. */
  function revertEntry(
    sha: string,
    commit: Commit,
    revert: Revert,
    written: ChangeEntry | undefined,
  ): ChangeEntry {
    if (written && written.type !== "revert" && commit.faults.length === 0) return written;
    const footers = revert.repeatsMessage ? NONE : commit.footers;
    const breaking = footers.some(isBreakingFooter) || (written !== undefined && commit.mark !== undefined);
    return toEntry(sha, { ...commit, footers, breaking }, "revert", revert.header);
  }

  return (sha, message, parents = 1) => {
    const correction = correctionFor(sha);
    const hidden = correction === HIDE;
    const commit = parse(hidden ? message : correction ?? message, parents);
    let entries = changeEntries(sha, commit);
    const revert = parseRevert(commit, commit.description && entries[0]?.type);
    if (revert !== undefined) {
      entries = [revertEntry(sha, commit, revert, entries[0])];
    } else if (changelog["split-squashes"]) {
      const messages = splitSquash(commit.text.slice(commit.header.outerStart), isHeader);
      entries = messages.flatMap((each) => changeEntries(sha, parse(each)));
    }
    const pullRequest = pullRequestOf(commit, parents > 1);
    if (pullRequest && (commit.wrapped || commit.type)) {
      entries = entries.map((entry) => ({ ...entry, pullRequest: pullRequest.number }));
    }
    return {
      header: commit.header.text,
      entries,
      revert,
      pickedFrom: CHERRY_PICKED.exec(message)?.[1],
      isRelease: entries.length === 0 && isReleaseCommit(commit),
      hidden,
      merge: parents > 1 ? { reverts: revertedByBranch(commit.text) } : undefined,
      pullRequest,
      releaseAs: releaseAs(commit),
    };
  };
}
