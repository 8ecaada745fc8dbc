// Which release each commit belongs to, by ancestry alone.
import type { Graph } from "../git/graph.ts";
import { isStable } from "../project/version.ts";
import type { VersionTag } from "../history/history.ts";
import { groupBy } from "../group_by.ts";

export interface ReleaseCommits {
  /** Undefined for what is not released. */
  readonly tag: VersionTag | undefined;
  /** The highest release among its ancestors. */
  readonly previous: VersionTag | undefined;
  /** The commits that no earlier release contains, oldest first. */
  readonly commits: readonly number[];
  /** The pre-releases whose commits it has taken over. */
  readonly folded: readonly VersionTag[];
}

/** The unreleased span, then one for each tag, highest first. `tags` come lowest first. */
function splitAtTags(graph: Graph, tip: number, tags: readonly VersionTag[]): ReleaseCommits[] {
  const ranksAt = groupBy(tags.keys(), (rank) => tags[rank].commit);
  const spans: ReleaseCommits[] = [];
  const visited = graph.reach();
  const taken = graph.reach();
  /** For each commit, the rank of the highest tag on it or on an ancestor. */
  const highest = new Int32Array(graph.shas.length);

  // This meets the tags from the lowest up, except that a tag's ancestors always come before it.
  for (const start of [...tags.map(({ commit }) => commit), tip]) {
    for (const commit of graph.walk(start, visited)) {
      let below = -1;
      for (const parent of graph.parents[commit]) below = Math.max(below, highest[parent]);
      for (const rank of ranksAt.get(commit) ?? []) {
        spans[rank] = {
          tag: tags[rank],
          previous: tags[below],
          commits: graph.walk(commit, taken),
          folded: [],
        };
        below = Math.max(below, rank);
      }
      highest[commit] = below;
    }
  }
  spans.push({ tag: undefined, previous: tags[highest[tip]], commits: graph.walk(tip, taken), folded: [] });
  return spans.reverse();
}

/** For each commit, the span that it is in. */
function releaseOfEachCommit(
  graph: Graph,
  spans: readonly ReleaseCommits[],
): (ReleaseCommits | undefined)[] {
  const containing = new Array<ReleaseCommits | undefined>(graph.shas.length).fill(undefined);
  for (const span of spans) for (const commit of span.commits) containing[commit] = span;
  return containing;
}

/**
 * Gives each commit to the earliest release that contains it; of releases on separate branches, the lowest is the
 * earliest. With `fold`, a pre-release that a higher stable release contains is no release of its own.
 */
export function assignReleases(
  graph: Graph,
  tip: number,
  tags: readonly VersionTag[],
  fold: boolean,
): ReleaseCommits[] {
  const stable = tags.filter(({ version }) => isStable(version));
  if (!fold || stable.length === tags.length) return splitAtTags(graph, tip, tags);
  const containing = releaseOfEachCommit(graph, splitAtTags(graph, tip, stable));
  const foldedInto = new Map<VersionTag, VersionTag>();
  for (const tag of tags) {
    const later = containing[tag.commit]?.tag;
    if (!isStable(tag.version) && later && later.version.compare(tag.version) > 0) {
      foldedInto.set(tag, later);
    }
  }
  const spans = splitAtTags(graph, tip, tags.filter((tag) => !foldedInto.has(tag)));
  const folded = groupBy(foldedInto.keys(), (tag) => foldedInto.get(tag));
  return spans.map((span) => ({ ...span, folded: folded.get(span.tag) ?? [] }));
}

/**
 * Returns a test of whether a commit is in a span's previous release, or in the one before that, and so on.
 * The releases form a tree by `previous`. Numbered depth first, each has its descendants in one range of numbers.
 */
export function earlierReleaseTest(
  graph: Graph,
  spans: readonly ReleaseCommits[],
): (commit: number, span: ReleaseCommits) => boolean {
  const followers = groupBy(spans, ({ previous }) => previous);
  const order: ReleaseCommits[] = [];
  const stack = [...followers.get(undefined) ?? []];
  for (let span; (span = stack.pop());) {
    order.push(span);
    for (const next of (span.tag && followers.get(span.tag)) ?? []) stack.push(next);
  }
  const numbers = new Map(order.map((span, number) => [span, number]));
  const descendants = new Map<VersionTag | undefined, number>();
  for (const { tag, previous } of order.toReversed()) {
    if (previous) {
      descendants.set(previous, (descendants.get(previous) ?? 0) + 1 + (descendants.get(tag) ?? 0));
    }
  }
  const containing = releaseOfEachCommit(graph, spans);
  return (commit, span) => {
    const own = containing[commit];
    if (own === undefined) return false;
    const distance = numbers.get(span)! - numbers.get(own)!;
    return distance > 0 && distance <= (descendants.get(own.tag) ?? 0);
  };
}
