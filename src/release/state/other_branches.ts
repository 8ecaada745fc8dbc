// Releases that were tagged on another branch, and that this branch builds on all the same. A tag covers only
// the commits that it reaches, so each counts here as a tag on the commit where the two branches part.
import { groupBy } from "../../group_by.ts";
import { commonAncestor } from "../../git/ancestry.ts";
import type { Repository } from "../../git/git.ts";
import { isAncestor } from "../../git/refs.ts";
import { findCommit } from "../../git/repository.ts";
import { changesIn } from "../../history/changes.ts";
import { type History, versionTags } from "../../history/history.ts";
import { isFullRelease, lastFullRelease, type Package, type Release } from "../../project/package.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import { includesVersion, type Version } from "../../project/version.ts";
import { type BranchRule, isInRange } from "../branches.ts";
import { bumpsAfter, highestBump, stepBetween } from "../decide/bumps.ts";

interface Point {
  readonly version: Version;
  readonly commit: number;
}

/** The package's tags above its highest stable release on this branch that the branch does not contain. */
export function tagsElsewhere(history: History, pkg: Package): ReleaseTag[] {
  const here = versionTags(history, pkg);
  const base = lastFullRelease(pkg, here);
  const names = new Set(here.map(({ name }) => name));
  return pkg.tags.filter(({ name, version }) =>
    !names.has(name) && (!base || version.compare(base.version) > 0)
  );
}

/** The first of these tags that the branch's upstream has, which shows that the branch is only out of date. */
export async function findTagOnUpstream(
  repository: Repository,
  tags: readonly ReleaseTag[],
): Promise<string | undefined> {
  const upstream = tags.length > 0 ? await findCommit(repository, "@{upstream}") : undefined;
  if (upstream === undefined) return undefined;
  for (const { name, sha } of tags) if (await isAncestor(repository, sha, upstream)) return name;
}

/** Finds the newest commit of the history that a tag on another branch reaches too. */
export type ForkFinder = (history: History, tag: ReleaseTag) => Promise<number | undefined>;

export async function findForkWithGit(history: History, tag: ReleaseTag): Promise<number | undefined> {
  const sha = await commonAncestor(history.repository, [history.graph.shas[history.tip], tag.sha]);
  return sha === undefined ? undefined : history.graph.find(sha);
}

/**
 * The next release that was cut from this branch, as on a "release/1.1" that is never merged back. Its version is
 * the one that the changes up to the fork call for. Main's releases, seen from a maintenance branch, are not.
 */
async function findCutRelease(
  history: History,
  pkg: Package,
  from: Point | undefined,
  stable: readonly ReleaseTag[],
  findFork: ForkFinder,
): Promise<(Point & { tag: ReleaseTag }) | undefined> {
  const released = history.graph.reach(from?.commit);
  const higher = stable.filter(({ version }) => !from || version.compare(from.version) > 0);
  const byStep = groupBy(higher, ({ version }) => from && stepBetween(from.version, version));
  for (const [step, [tag]] of byStep) {
    const fork = await findFork(history, tag);
    if (fork === undefined) continue;
    const commits = history.graph.walk(fork, released.slice());
    const { entries, hidden } = changesIn(history, pkg, commits, (commit) => released[commit] === 1);
    const called = highestBump([...entries, ...hidden].map(bumpsAfter(pkg, from?.version)));
    if (called !== "none" && called === (step ?? called)) return { tag, version: tag.version, commit: fork };
  }
  return undefined;
}

/** `held` are the versions that this branch has without their tags, as after a squash or a cherry-pick. */
export async function findReleasesElsewhere(
  history: History,
  pkg: Package,
  held: readonly Version[],
  branch: BranchRule | undefined,
  findFork: ForkFinder,
): Promise<Release[]> {
  // A maintenance branch builds on no release outside its range, even if that has all of its commits.
  const elsewhere = tagsElsewhere(history, pkg).filter(({ version }) =>
    !branch || isInRange(branch, version)
  );
  const forks = new Map<ReleaseTag, number>();
  const stable = elsewhere.filter(({ version }) => isFullRelease(pkg, version));
  let from: Point | undefined = lastFullRelease(pkg, versionTags(history, pkg));
  while (stable.length > 0) {
    const cut = await findCutRelease(history, pkg, from, stable, findFork);
    if (cut === undefined) break;
    forks.set(cut.tag, cut.commit);
    from = cut;
  }
  for (const tag of elsewhere.filter((tag) => includesVersion(held, tag.version) && !forks.has(tag))) {
    // A hotfix may have been branched off below the part of history that was read.
    const fork = await findFork(history, tag) ?? from?.commit;
    if (fork !== undefined) forks.set(tag, fork);
  }
  return [...forks].map(([{ name, version, time }, fork]) => (
    { pkg, version, tag: name, sha: history.graph.shas[fork], time }
  ));
}
