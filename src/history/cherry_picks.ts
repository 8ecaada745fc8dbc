// The commits that have the same change because `git cherry-pick -x` copied it.
import { cached } from "../cached.ts";
import type { Graph } from "../git/graph.ts";
import type { ParsedCommit } from "./commit.ts";

/** A commit and all its copies share one list. */
export function findCherryPicks(graph: Graph, parsed: readonly ParsedCommit[]): Map<number, number[]> {
  const byOriginal = new Map<string, number[]>();
  const cherryPicks = new Map<number, number[]>();
  parsed.forEach(({ pickedFrom }, commit) => {
    if (pickedFrom === undefined) return;
    const original = graph.find(pickedFrom);
    const copies = cached(byOriginal, pickedFrom, () => original === undefined ? [] : [original]);
    copies.push(commit);
    cherryPicks.set(commit, copies);
    cherryPicks.set(copies[0], copies);
  });
  return cherryPicks;
}
