// The changelog as data.
import { changesIn, type UnparsedCommit } from "../history/changes.ts";
import type { History, VersionTag } from "../history/history.ts";
import type { ChangeEntry } from "../history/commit.ts";
import type { Package } from "../project/package.ts";
import type { ReleaseCause } from "./causes.ts";
import { type Authors, contributorsTo } from "./contributors.ts";
import type { Forge } from "../forge/links.ts";
import { assignReleases, earlierReleaseTest, type ReleaseCommits } from "./membership.ts";
import { type ChangelogSection, groupIntoSections } from "./sections.ts";

interface ReleaseDetails {
  /** The tag of the release before it. */
  readonly previous: string | null;
  /** The URL of the comparison with that release. */
  readonly compare: string | null;
  /** The pre-releases that were folded into it. */
  readonly folded: readonly string[];
  /** For a release with no entries of its own, the releases from other branches that it merges. */
  readonly merged: readonly string[];
  readonly sections: readonly ChangelogSection[];
  /** For the release that is being made, the other packages that cause it. */
  readonly causes: readonly ReleaseCause[];
  /** Only if the config or its template asks for them. */
  readonly contributors?: readonly string[];
}

export interface TaggedRelease extends ReleaseDetails {
  readonly version: string;
  readonly tag: string;
  /** The day of the tagged commit, in UTC. */
  readonly date: string;
}

interface UnreleasedChanges extends ReleaseDetails {
  readonly version: null;
  readonly tag: null;
  readonly date: null;
}

export type ChangelogRelease = TaggedRelease | UnreleasedChanges;

export interface Changelog {
  /** Newest first. */
  readonly releases: readonly ChangelogRelease[];
  readonly unparsed: readonly UnparsedCommit[];
}

/** The JSON of `commitwright changelog`. */
export interface ChangelogData {
  readonly schema: 1;
  readonly releases:
    readonly (Omit<ChangelogRelease, "sections" | "causes"> & { readonly entries: readonly ChangeEntry[] })[];
}

const UNRELEASED = { version: null, tag: null, date: null };

/** Git accepts times that Date does not. */
function utcDate(seconds: number): string {
  return new Date(Math.min(seconds || 0, 253_402_300_799) * 1000).toISOString().slice(0, 10);
}

/** The releases from other branches that a release merges. `isReleased` is as for `changesIn`. */
function mergedInto(
  { graph, tip }: History,
  span: ReleaseCommits,
  spans: readonly ReleaseCommits[],
  isReleased: (commit: number) => boolean,
): string[] {
  if (!span.commits.some((commit) => graph.parents[commit].length > 1)) return [];
  // Most merges bring in a topic branch, and need no walk through the whole history.
  const own = new Set(span.commits);
  const isOnThisLine = (commit: number): boolean => own.has(commit) || isReleased(commit);
  if (span.commits.every((commit) => graph.parents[commit].every(isOnThisLine))) return [];
  const added = new Set(graph.between(span.previous?.commit, span.tag?.commit ?? tip));
  return spans.flatMap(({ tag }) =>
    tag && added.has(tag.commit) && !own.has(tag.commit) ? tag.version.raw : []
  );
}

interface BuildOptions {
  readonly forge?: Forge;
  readonly authors?: Authors;
  /** Why the last of the tags is made. */
  readonly causes?: readonly ReleaseCause[];
  /** Leaves out every other release. */
  readonly only?: VersionTag;
}

/** `tags` are the releases, lowest first. */
export function buildChangelog(
  history: History,
  pkg: Package,
  tags: readonly VersionTag[],
  { forge, authors, causes = [], only }: BuildOptions,
): Changelog {
  const { graph, tip, from, settings: { changelog: settings } } = history;
  const spans = assignReleases(graph, tip, tags, settings["fold-prereleases"]);
  let isEarlier: ReturnType<typeof earlierReleaseTest> | undefined;
  const leftOut = graph.reach(from);
  const unparsed: (readonly UnparsedCommit[])[] = [];

  const releases = spans.flatMap((span): ChangelogRelease | [] => {
    const { tag, previous } = span;
    if (leftOut[tag?.commit ?? tip] || (only && tag !== only)) return [];
    const isReleased = (commit: number): boolean =>
      (isEarlier ??= earlierReleaseTest(graph, spans))(commit, span);
    const changes = changesIn(history, pkg, span.commits.filter((commit) => !leftOut[commit]), isReleased);
    unparsed.push(changes.unparsed);
    const sections = groupIntoSections(changes.entries, history.settings, pkg);
    if (tag === undefined && sections.length === 0) return [];
    return {
      ...tag ? { version: tag.version.raw, tag: tag.name, date: utcDate(tag.time) } : UNRELEASED,
      previous: previous?.name ?? null,
      compare: (previous && forge?.compare(previous.name, tag?.name ?? "HEAD")) ?? null,
      folded: span.folded.map(({ version }) => version.raw),
      merged: sections.length === 0 ? mergedInto(history, span, spans, isReleased) : [],
      sections,
      causes: tag === tags.at(-1) ? causes : [],
      contributors: authors && contributorsTo(history, changes.commits, authors),
    };
  });
  return { releases, unparsed: unparsed.flat() };
}

export function changelogData({ releases }: Changelog): ChangelogData {
  return {
    schema: 1,
    releases: releases.map(({ sections, causes: _, ...release }) => ({
      ...release,
      entries: sections.flatMap(({ entries }) => entries),
    })),
  };
}
