// In a monorepo, the new commits that no release takes up.
import { type History, versionTags } from "../../history/history.ts";
import { isOnePackage } from "../../project/package.ts";
import { counted, firstFew, quotedCommit } from "../../text/wording.ts";
import type { Conflict } from "../conflicts.ts";
import { footerPackages } from "../state/footers.ts";

/** The commits since the last release of any package. None where the repository is one package. */
function newestCommits(history: History): number[] {
  const { graph, settings: { packages } } = history;
  if (isOnePackage(packages)) return [];
  const released = graph.reach();
  for (const { commit } of packages.flatMap((pkg) => versionTags(history, pkg).slice(-1))) {
    graph.walk(commit, released);
  }
  return graph.walk(history.tip, released);
}

export function findFooterWithoutPackage(history: History): Conflict | undefined {
  const { graph, parsed } = history;
  const commit = newestCommits(history).find((each) =>
    parsed[each].releaseAs && footerPackages(history, each).length === 0
  );
  if (commit === undefined) return undefined;
  const { header, releaseAs } = parsed[commit];
  return { kind: "footer-without-package", sha: graph.shas[commit], header, value: releaseAs! };
}

/** Names the changes that are in no package, and the packages that have changes and are skipped. */
export function leftOutWarnings(history: History): string[] {
  const { graph, parsed, changedPackages } = history;
  const releasable = newestCommits(history).filter((commit) =>
    parsed[commit].entries.some(({ bump }) => bump !== "none")
  );
  const warnings = [];
  const outside = releasable.filter((commit) => changedPackages.get(commit)!.size === 0)
    .map((commit) => quotedCommit(graph.shas[commit], parsed[commit].header));
  if (outside.length > 0) {
    const verb = outside.length === 1 ? "changes no package and is" : "change no package and are";
    warnings.push(`${counted(outside.length, "commit")} ${verb} left out: ${firstFew(outside)}`);
  }
  const changed = new Set(releasable.flatMap((commit) => [...changedPackages.get(commit)!]));
  for (const { name, skipped, tags } of changed) {
    // Nobody expects a release of a private package that never had one, or of one that the config turns off.
    if (!skipped || skipped === "disabled" || (skipped !== "never-tagged" && tags.length === 0)) continue;
    const why = skipped.replace("-", " ");
    warnings.push(`${name} has changes, but is ${why}; to release it, name it in --package or in packages`);
  }
  return warnings;
}
