// Boils a message down to the little that versions and changelogs need.
import { type Bump, type Commit, conventionalBump, footersNamed } from "../../grammar/commit.ts";
import { generatedKind } from "../../grammar/generated.ts";
import { CUSTOMARY_TYPES } from "../../grammar/header.ts";
import { parse } from "../../grammar/parse.ts";
import { HIDE, type ReleaseSettings } from "../settings.ts";
import { breakingNotes, closedIssues } from "./footers.ts";
import { splitSquash } from "./squash.ts";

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
}

export interface Revert {
  /** The hashes it names, which may be abbreviated, or unknown after a rebase. */
  readonly shas: readonly string[];
  /** The header it quotes. */
  readonly header: string;
  /** It says "Reapply": what it quotes comes back. */
  readonly reapplies: boolean;
  /** For the revert of a merge, the parent that was kept. */
  readonly mainline: string | undefined;
}

export interface CommitReading {
  readonly header: string;
  /** Empty for a merge, and for a message that does not parse. */
  readonly entries: readonly ChangeEntry[];
  readonly revert: Revert | undefined;
  /** The commit that `git cherry-pick -x` copied. */
  readonly pickedFrom: string | undefined;
  readonly hidden: boolean;
}

export type CommitReader = (sha: string, message: string, parents?: number) => CommitReading;

const NONE: readonly never[] = [];
const QUOTING = /^(Revert|Reapply) "(.*)"[^"]*$/;
const REVERTED = /^This reverts commit ([0-9a-f]{7,64})\b/gm;

/** Faults below the header leave no doubt about what kind of change it is. */
function hasSoundHeader({ faults }: Commit): boolean {
  return faults.every(({ kind }) => kind === "missing-blank-line" || kind === "empty-breaking-note");
}

function revertIn(commit: Commit, type: string | undefined): Revert | undefined {
  const { text, header, description } = commit;
  const quoting = generatedKind(header.text) === "revert" ? QUOTING.exec(header.text) : null;
  if (quoting === null && type !== "revert") return undefined;
  const references = footersNamed(commit, "Refs").flatMap(({ value }) => value.text.split(/[\s,]+/));
  const stated = Array.from(text.matchAll(REVERTED), (match) => match[1]);
  return {
    shas: stated.length > 0 ? stated : references.filter((word) => /^[0-9a-f]{7,64}$/.test(word)),
    header: quoting?.[2] ?? description!.text.replace(/^"(.*)"$/, "$1"),
    reapplies: quoting?.[1] === "Reapply",
    mainline: /reversing\schanges made to ([0-9a-f]{7,64})/.exec(text)?.[1],
  };
}

export function createCommitReader({ changelog, release }: ReleaseSettings): CommitReader {
  const bumps = new Map(Object.entries(release.bumps));
  const corrections = Object.entries(changelog.corrections);
  const corrected = new Set(corrections.map(([sha]) => sha.slice(0, 7)));
  const types = new Set([...CUSTOMARY_TYPES, ...bumps.keys(), ...Object.keys(changelog.sections)]);

  function entryOf(sha: string, commit: Commit, type: string, description: string): ChangeEntry {
    const { breaking, scope, footers } = commit;
    return {
      sha,
      type,
      scope: scope?.text ?? null,
      description,
      breaking,
      notes: breaking ? breakingNotes(commit) : NONE,
      closes: footers.length > 0 ? closedIssues(commit) : NONE,
      bump: bumps.get(breaking ? "breaking" : type) ?? conventionalBump(commit),
    };
  }

  /** A break counts even under a header that does not parse, since a missed break is the costliest error. */
  function entriesOf(sha: string, commit: Commit): readonly ChangeEntry[] {
    if (!commit.breaking && !hasSoundHeader(commit)) return NONE;
    const { type, description, header } = commit;
    return [entryOf(sha, commit, type?.text.toLowerCase() ?? "other", (description ?? header).text)];
  }

  return (sha, message) => {
    const correction = corrected.size > 0 && corrected.has(sha.slice(0, 7))
      ? corrections.find(([start]) => sha.startsWith(start))?.[1]
      : undefined;
    const commit = parse(correction === undefined || correction === HIDE ? message : correction);
    let entries = entriesOf(sha, commit);
    const revert = revertIn(commit, commit.description && entries[0]?.type);
    if (revert !== undefined) {
      entries = [entryOf(sha, commit, "revert", revert.header)];
    } else if (changelog["split-squashes"]) {
      entries = splitSquash(commit.text, types).flatMap((part) => entriesOf(sha, parse(part)));
    }
    const pickedFrom = /^\(cherry picked from commit ([0-9a-f]{7,64})\)$/m.exec(message)?.[1];
    return { header: commit.header.text, entries, revert, pickedFrom, hidden: correction === HIDE };
  };
}
