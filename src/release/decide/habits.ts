// Whether the project's earlier releases went by another rule than the default that a version depends on.
import { keyMatcher } from "../../history/bump_policy.ts";
import type { ChangeEntry } from "../../history/commit.ts";
import { type BumpLevel, isOneBumpAbove, type Version } from "../../project/version.ts";
import type { PackageState, PastRelease } from "../state/package_state.ts";
import { highestBump, isHigherBump, stepBetween } from "./bumps.ts";

/** Older releases say little about today's rules. */
const MOST_COMPARED = 5;

export interface Habit {
  /** As a key of `release.bumps`: a type, or "breaking". */
  readonly key: string;
  readonly isBefore1: boolean;
  /** What earlier releases raised for such a change. */
  readonly bump: BumpLevel;
  /** Those releases, newest first. */
  readonly tags: readonly string[];
}

const stepOf = ({ previous, version }: PastRelease): BumpLevel => stepBetween(previous, version);

/** Whether a release's number was the team's answer to a change like this one. */
function isComparable(past: PastRelease, change: ChangeEntry, from: Version, usual: BumpLevel): boolean {
  const step = stepOf(past);
  const isBefore1 = past.previous.major === 0;
  if (!isOneBumpAbove(past.version, past.previous)) return false;
  // Going to 1.0.0 is a decision, and a commit that does not parse may have called for more.
  if ((isBefore1 && step === "major") || (past.hasUnparsedCommits && isHigherBump(step, usual))) return false;
  return isBefore1 === (from.major === 0) &&
    highestBump(past.changes.map(({ bump }) => bump)) === change.bump;
}

/**
 * `change` decides the coming version and by default raises `usual`. A habit is the rule of the last comparable
 * release, if most of the recent ones share it. It takes two releases to make a habit, but only one for a
 * feature on 0.x, where a patch is the rule of many tools.
 */
export function findContraryHabit(
  { pkg: { policy }, pastReleases }: PackageState,
  change: ChangeEntry,
  from: Version,
  usual: BumpLevel,
  isInGroup: boolean,
): Habit | undefined {
  const isBefore1 = from.major === 0;
  const stated = keyMatcher({ ...policy.bumps, ...isBefore1 ? policy.bumpsBefore1 : {} });
  if (stated(change).some(Boolean)) return undefined;
  // In a group that shares its version, a sibling's change may have called for more.
  const mayBeForSibling = (past: PastRelease): boolean => isInGroup && isHigherBump(stepOf(past), usual);
  const compared = pastReleases.filter((past) =>
    isComparable(past, change, from, usual) && !mayBeForSibling(past)
  )
    .slice(0, MOST_COMPARED);
  const [bump] = compared.map(stepOf);
  if (bump === undefined || bump === usual) return undefined;
  const tags = compared.filter((past) => stepOf(past) === bump).map(({ tag }) => tag);
  const needed = isBefore1 && change.bump === "minor" ? 1 : 2;
  if (tags.length < needed || tags.length * 2 <= compared.length) return undefined;
  return { key: change.breaking ? "breaking" : change.type, isBefore1, bump, tags };
}
