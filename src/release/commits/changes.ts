// From a run of commits to what it changed. Versions and changelogs both start here, so they agree.
import { generatedKind } from "../../grammar/generated.ts";
import type { Package } from "../settings.ts";
import type { History } from "./history.ts";
import type { ChangeEntry } from "./reading.ts";
import { cancelled, revertEntries, wasReverted } from "./reverts.ts";

export interface Unparsed {
  readonly sha: string;
  readonly header: string;
}

export interface Changes {
  /** Oldest first, each change once. */
  readonly entries: readonly ChangeEntry[];
  /** Kept out of the changelog by the config, though they count for the version. */
  readonly hidden: readonly ChangeEntry[];
  readonly unparsed: readonly Unparsed[];
}

function identity({ type, scope, description, breaking, notes }: ChangeEntry): string {
  const header = `${type}\n${scope ?? ""}\n${description}`;
  return breaking ? `${header}\n${notes.join("\n")}` : header;
}

const PULL_REQUEST = / \(#\d+\)$/;

/** A forge adds " (#31)" to a squash or merge commit; the plain copy of that change is then dropped. */
function withoutRepeats(entries: readonly ChangeEntry[]): ChangeEntry[] {
  const seen = new Set<string>();
  for (const entry of entries) {
    if (!entry.description.endsWith(")") || !PULL_REQUEST.test(entry.description)) continue;
    seen.add(identity({ ...entry, description: entry.description.replace(PULL_REQUEST, "") }));
  }
  return entries.filter((entry) => seen.size < seen.add(identity(entry)).size);
}

/** `commits` come oldest first. `released` tells whether a commit is in the release that they follow. */
export function changesIn(
  history: History,
  pkg: Package,
  commits: readonly number[],
  released: (commit: number) => boolean,
): Changes {
  const { graph, readings, touched, cherryPicks } = history;
  const gone = cancelled(history, commits);
  const entries: ChangeEntry[] = [];
  const hidden: ChangeEntry[] = [];
  const unparsed: Unparsed[] = [];
  for (const commit of commits) {
    if (gone.has(commit) || touched.get(commit)?.has(pkg) === false) continue;
    if (cherryPicks.get(commit)?.some((copy) => released(copy) && !wasReverted(history, copy))) continue;
    const reading = readings[commit];
    const { header } = reading;
    for (const entry of reading.revert ? revertEntries(history, reading) : reading.entries) {
      (reading.hidden ? hidden : entries).push(entry);
    }
    if (reading.entries.length > 0 || reading.hidden) continue;
    if (generatedKind(header, graph.parents[commit].length) !== "merge") {
      unparsed.push({ sha: graph.shas[commit], header });
    }
  }
  return { entries: withoutRepeats(entries), hidden, unparsed };
}
