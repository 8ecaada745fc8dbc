// Which release each commit belongs to, by ancestry alone.
import type { Graph } from "../git/graph.ts";
import type { VersionTag } from "./history.ts";
import { isStable } from "./version.ts";

export interface Span {
  /** Undefined for what is not released. */
  readonly tag: VersionTag | undefined;
  /** The highest release among its ancestors. */
  readonly previous: VersionTag | undefined;
  /** The commits that no earlier release contains, oldest first. */
  readonly commits: readonly number[];
  /** The pre-releases whose commits it has taken over. */
  readonly folded: VersionTag[];
}

/** The unreleased span, then one for each tag, highest first. `tags` come lowest first. */
function divide(graph: Graph, tip: number, tags: readonly VersionTag[]): Span[] {
  const ranksAt = new Map<number, number[]>();
  tags.forEach(({ commit }, rank) => ranksAt.set(commit, [...ranksAt.get(commit) ?? [], rank]));
  const spans: Span[] = [];
  const [visited, taken] = [graph.reach(), graph.reach()];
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

/** For each commit, the span that holds it. */
export function spanOfEach(graph: Graph, spans: readonly Span[]): (Span | undefined)[] {
  const holders = new Array<Span | undefined>(graph.shas.length).fill(undefined);
  for (const span of spans) for (const commit of span.commits) holders[commit] = span;
  return holders;
}

/**
 * Gives each commit to the earliest release that contains it; of releases on separate lines, the lowest is the
 * earliest. With `fold`, a pre-release that a higher stable release contains is no release of its own.
 */
export function assignReleases(
  graph: Graph,
  tip: number,
  tags: readonly VersionTag[],
  fold: boolean,
): Span[] {
  const stable = tags.filter(({ version }) => isStable(version));
  if (!fold || stable.length === tags.length) return divide(graph, tip, tags);
  const holders = spanOfEach(graph, divide(graph, tip, stable));
  const heirs = new Map<VersionTag, VersionTag>();
  for (const tag of tags) {
    const heir = holders[tag.commit]!.tag;
    if (!isStable(tag.version) && heir && heir.version.compare(tag.version) > 0) heirs.set(tag, heir);
  }
  const spans = divide(graph, tip, tags.filter((tag) => !heirs.has(tag)));
  const byTag = new Map(spans.map((span) => [span.tag, span]));
  for (const [tag, heir] of heirs) byTag.get(heir)!.folded.push(tag);
  return spans;
}
