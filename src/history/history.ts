// The commits that versions and changelogs are made from.
import { cached } from "../cached.ts";
import type { Repository } from "../git/git.ts";
import type { Graph } from "../git/graph.ts";
import { byVersion, type Version } from "../project/version.ts";
import type { Package, Release } from "../project/package.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { type CommitReader, createCommitReader, type ParsedCommit } from "./commit.ts";
import { commitsBeforeStart, findChangedPackages } from "./changed_packages.ts";
import { findCherryPicks } from "./cherry_picks.ts";
import { addTo } from "../group_by.ts";
import { LogWindow } from "./window.ts";

/** Commits are known by their number in the graph. */
export interface History {
  readonly repository: Repository;
  readonly settings: ReleaseSettings;
  readonly graph: Graph;
  readonly tip: number;
  /** The commit that is left out, with its ancestors. */
  readonly from: number | undefined;
  readonly parsed: readonly ParsedCommit[];
  readonly read: CommitReader;
  /** A flag for the tip and each of its ancestors. */
  readonly reachable: Uint8Array;
  /** Releases that have no tag on this branch. Each counts as a tag on its commit. */
  readonly untagged: readonly Release[];
  /** In a monorepo, the packages whose files each commit changed. */
  readonly changedPackages: ReadonlyMap<number, ReadonlySet<Package>>;
  /** For each commit, those that have the same change because of a cherry-pick. */
  readonly cherryPicks: ReadonlyMap<number, readonly number[]>;
}

export interface VersionTag {
  readonly name: string;
  readonly version: Version;
  readonly commit: number;
  /** In seconds. */
  readonly time: number;
}

/** All commits are given by their full hashes. */
interface HistoryRequest {
  readonly to: string;
  readonly from?: string;
  /** Only what follows each of these is needed. If absent, everything is. */
  readonly after?: readonly string[];
  readonly untagged?: readonly Release[];
  /** Also tell which members of a workspace with one version each commit changed. */
  readonly members?: boolean;
}

export async function readHistory(
  settings: ReleaseSettings,
  { to, from, after, untagged = [], members = false }: HistoryRequest,
): Promise<History> {
  const { repository, packages, project } = settings;
  const read = await createCommitReader(settings);
  const withFiles = members ||
    packages.some(({ name, policy }) => name !== undefined || policy.excludePaths.length > 0);
  const window = new LogWindow(repository, read, withFiles);
  await window.read(from === undefined ? [to] : [to, from], after);

  const { graph, parsed, changes } = window;
  const tip = graph.find(to)!;
  const reachable = graph.reach();
  const order = graph.walk(tip, reachable);
  // Commits at the window's edge are known only as parents, and count as having an empty message.
  const unread = read(to, "", 0);
  for (let commit = 0; commit < graph.shas.length; commit++) parsed[commit] ??= unread;
  const changedPackages = withFiles || packages.some((pkg) => commitsBeforeStart(graph, pkg).length > 0)
    ? findChangedPackages(project.files, packages, graph, order, changes)
    : new Map();
  const cherryPicks = findCherryPicks(graph, parsed);
  return {
    repository,
    settings,
    graph,
    tip,
    from: from === undefined ? undefined : graph.find(from),
    parsed,
    read,
    reachable,
    untagged,
    changedPackages,
    cherryPicks,
  };
}

/** The package's version tags that the tip can reach, lowest first. */
export function versionTags({ graph, reachable, untagged }: History, pkg: Package): VersionTag[] {
  const counted = untagged.filter((each) => each.pkg.tags === pkg.tags)
    .map(({ tag, version, sha, time }) => ({ name: tag, version, sha, time }));
  return [...pkg.tags, ...counted].flatMap(({ name, version, sha, time }) => {
    const commit = graph.find(sha);
    return commit !== undefined && reachable[commit] ? { name, version, commit, time } : [];
  }).sort(byVersion);
}

interface PackageIndex {
  readonly simplify: (kept: Uint8Array) => Graph;
  readonly byPackage: ReadonlyMap<Package, readonly number[]>;
  /** The commits that may matter to a package whose files they do not change. */
  readonly shared: Uint8Array;
}

const indexes = new WeakMap<Graph, PackageIndex>();

function indexByPackage({ graph, tip, parsed, changedPackages, cherryPicks }: History): PackageIndex {
  const order = graph.between(undefined, tip);
  const index = { simplify: graph.simplifier(order), byPackage: new Map(), shared: graph.reach() };
  for (const commit of order) {
    const { revert, releaseAs } = parsed[commit];
    if (revert || releaseAs || cherryPicks.has(commit) || commit === tip) index.shared[commit] = 1;
    for (const pkg of changedPackages.get(commit) ?? []) addTo(index.byPackage, pkg, commit);
  }
  return index;
}

/** The same history, in which walks skip the commits of other packages. */
export function packageHistory(history: History, pkg: Package): History {
  if (history.changedPackages.size === 0) return history;
  const { simplify, byPackage, shared } = cached(indexes, history.graph, () => indexByPackage(history));
  const kept = shared.slice();
  for (const commit of byPackage.get(pkg) ?? []) kept[commit] = 1;
  for (const { commit } of versionTags(history, pkg)) kept[commit] = 1;
  return { ...history, graph: simplify(kept) };
}
