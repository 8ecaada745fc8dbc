// What a package's last releases held, to tell whether they went by the default rules.
import { layoutOf } from "../../git/repository.ts";
import { type History, packageHistory, readHistory, versionTags } from "../../history/history.ts";
import type { Package } from "../../project/package.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import { isStable } from "../../project/version.ts";
import { bumpsAfter, highestBump, stepBetween } from "../decide/bumps.ts";
import type { PackageState, PastRelease } from "./package_state.ts";
import { changesAfter } from "./read_package.ts";
import type { PackageStates } from "./read_packages.ts";

/** Enough to hold a few features or breaks among a project's fixes. */
const MOST_RELEASES = 20;

/** Empty where all of them raised the part that is to be raised now, so that none can show another rule. */
function tagsWorthReading({ pkg, base, sinceBase }: PackageState): ReleaseTag[] {
  const coming = highestBump(sinceBase.changes.map(bumpsAfter(pkg, base?.version)));
  if (base === undefined || coming === "none") return [];
  const tags = pkg.tags.filter(({ version }) => isStable(version) && version.compare(base.version) <= 0)
    .slice(-MOST_RELEASES - 1);
  const differs = tags.some(({ version }, at) =>
    at > 0 && stepBetween(tags[at - 1].version, version) !== coming
  );
  return differs ? tags : [];
}

function pastReleasesIn(history: History, pkg: Package, wanted: readonly ReleaseTag[]): PastRelease[] {
  const names = new Set(wanted.map(({ name }) => name));
  const tags = versionTags(history, pkg).filter(({ name }) => names.has(name));
  return tags.slice(1).flatMap(({ name, version, commit }, at) => {
    const previous = tags[at];
    const { entries, hidden, unparsed, walked } = changesAfter(history, pkg, previous.commit, commit);
    // A footer named that version, whatever the rules were.
    if (walked.some((each) => history.parsed[each].releaseAs)) return [];
    const changes = [...entries, ...hidden];
    return {
      tag: name,
      version,
      previous: previous.version,
      changes,
      hasUnparsedCommits: unparsed.length > 0,
    };
  }).reverse();
}

/** Unless the history `isWhole`, and goes back to the first commit, more of it is read. */
export async function withPastReleases(
  { history, histories, states }: PackageStates,
  isWhole: boolean,
): Promise<readonly PackageState[]> {
  const { repository, settings, graph, tip } = history;
  const wanted = states.map(tagsWorthReading);
  const after = wanted.flatMap((tags) => tags[0]?.sha ?? []);
  if (after.length === 0 || (!isWhole && (await layoutOf(repository)).shallow)) return states;
  const longer = isWhole ? undefined : await readHistory(settings, { to: graph.shas[tip], after });
  return states.map((state, at) => {
    if (wanted[at].length === 0) return state;
    const own = longer ? packageHistory(longer, state.pkg) : histories.get(state.pkg)!;
    return { ...state, pastReleases: pastReleasesIn(own, state.pkg, wanted[at]) };
  });
}
