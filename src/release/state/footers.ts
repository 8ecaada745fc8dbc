// Release-As footers, and the packages that each is meant for.
import type { ChangeEntry } from "../../history/commit.ts";
import type { History } from "../../history/history.ts";
import { cancelledByReverts } from "../../history/reverts.ts";
import { groupWith, type Package } from "../../project/package.ts";
import { defaultPackages, shareOneVersion } from "../../project/settings.ts";
import type { ReleaseAsFooter } from "./package_state.ts";

/**
 * The packages whose files the commit changes. If there are none: the one that its scope names, or the only one
 * or only group, or the one at the root.
 */
export function footerPackages(
  { settings, changedPackages, parsed }: History,
  commit: number,
): readonly Package[] {
  const changed = changedPackages.get(commit);
  if (changed?.size) return [...changed];
  const scope = parsed[commit].entries[0]?.scope;
  const named = settings.packages.filter(({ name, aliases }) => name && aliases.includes(scope!));
  if (named.length === 1) return named;
  const all = defaultPackages(settings);
  return shareOneVersion(settings, all) ? all : all.filter(({ path }) => path === ".");
}

/** The footers for the package or its group among some commits, newest first. `changes` are those of the same commits. */
export function readFooters(
  history: History,
  pkg: Package,
  commits: readonly number[],
  changes: readonly ChangeEntry[],
): ReleaseAsFooter[] {
  const { graph, parsed } = history;
  const group = groupWith(history.settings.project.groups, pkg);
  const marked = commits.filter((commit) =>
    parsed[commit].releaseAs !== undefined &&
    footerPackages(history, commit).some((each) => group.includes(each))
  );
  if (marked.length === 0) return [];
  const reverted = cancelledByReverts(history, commits);
  return marked.filter((commit) => !reverted.has(commit)).reverse().map((commit) => {
    const seen = graph.reach(commit);
    const laterChanges = changes.filter(({ sha }) => !seen[graph.find(sha)!]);
    return { sha: graph.shas[commit], value: parsed[commit].releaseAs!, laterChanges };
  });
}
