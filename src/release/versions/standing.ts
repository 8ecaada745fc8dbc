// Where a package stands: its last releases, and what happened to it since.
import type { Bump } from "../../grammar/commit.ts";
import { type BumpLevel, isStable } from "../../project/version.ts";
import { type Changes, changesIn, type Unparsed } from "../commits/changes.ts";
import { type History, historyOf, type VersionTag, versionTags } from "../commits/history.ts";
import type { ChangeEntry } from "../commits/reading.ts";
import { cancelled } from "../commits/reverts.ts";
import type { Package } from "../settings.ts";

export interface Standing {
  readonly pkg: Package;
  /** Simplified for this package. */
  readonly history: History;
  /** The highest tag that HEAD can reach. */
  readonly current: VersionTag | undefined;
  /** The highest stable one. */
  readonly base: VersionTag | undefined;
  /** The changes since the base that call for the highest bump. */
  readonly deciding: readonly ChangeEntry[];
  /** Whether a change since the current tag calls for any. */
  readonly due: boolean;
  /** Whether any commit since the current tag changed its files. */
  readonly changed: boolean;
  /** The commits since the current tag that have a Release-As footer and are not reverted, newest first. */
  readonly footers: readonly number[];
  readonly unparsed: readonly Unparsed[];
}

export const LEVELS: readonly BumpLevel[] = ["major", "minor", "patch"];

export function highestBump(bumps: readonly Bump[]): Bump {
  return LEVELS.find((level) => bumps.includes(level)) ?? "none";
}

function since(history: History, pkg: Package, start: number | undefined): Changes {
  const released = history.graph.reach(start);
  const commits = history.graph.walk(history.tip, released.slice());
  return changesIn(history, pkg, commits, (commit) => released[commit] === 1);
}

function decidingIn({ entries, hidden }: Changes): ChangeEntry[] {
  const all = [...entries, ...hidden];
  const level = highestBump(all.map(({ bump }) => bump));
  return level === "none" ? [] : all.filter(({ bump }) => bump === level);
}

/** `start` is where the commits of a package without a tag begin to count, if not at the first. */
export function standingOf(whole: History, pkg: Package, start?: number): Standing {
  const history = historyOf(whole, pkg);
  const tags = versionTags(history, pkg);
  const current = tags.at(-1);
  const base = tags.findLast(({ version }) => isStable(version));
  const changes = since(history, pkg, base?.commit ?? start);
  const latest = current === base ? changes : since(history, pkg, current!.commit);
  // A footer may stand on a commit that changes no package.
  const commits = history.graph.between(current?.commit ?? start, history.tip);
  const footers = commits.filter((commit) => history.readings[commit].releaseAs !== undefined);
  const reverted = footers.length > 0 ? cancelled(history, commits) : undefined;
  return {
    pkg,
    history,
    current,
    base,
    deciding: decidingIn(changes),
    due: decidingIn(latest).length > 0,
    changed: latest.commits.length > 0,
    footers: footers.filter((commit) => !reverted!.has(commit)).reverse(),
    unparsed: changes.unparsed,
  };
}

/** The highest of some packages' tags of one kind. */
export function highestTag(group: readonly Standing[], kind: "current" | "base"): VersionTag | undefined {
  return group.flatMap((each) => each[kind] ?? []).sort((a, b) => a.version.compare(b.version)).at(-1);
}
