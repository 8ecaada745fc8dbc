// Which packages each commit changed, also from before a package's folder was moved.
import picomatch from "npm:picomatch@4.0.7/posix.js";
import { cached } from "../cached.ts";
import type { ChangedFile } from "../git/change.ts";
import type { Graph } from "../git/graph.ts";
import { foldersUp, type ProjectFiles } from "../project/files.ts";
import { isOnePackage, type Package } from "../project/package.ts";
import { findMoves, innermostPackageFolder, type PackageLayout, packageLayoutAt } from "./moves.ts";

type PackageSet = ReadonlySet<Package>;
type PackageFinder = (path: string) => PackageSet;

const NO_PACKAGES: PackageSet = new Set();

/** Whether a file, or a folder above it, is among the patterns. One that starts with "!" makes an exception. */
function excludedPathTest(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matcher = (globs: string[]) =>
    picomatch(globs.map((glob) => glob.replace(/\/+$/, "")), { dot: true, nonegate: true });
  const isListed = matcher(patterns.filter((pattern) => !pattern.startsWith("!")));
  const isException = matcher(
    patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)),
  );
  return (path) => {
    const paths = foldersUp(path);
    return paths.some((each) => isListed(each)) && !paths.some((each) => isException(each));
  };
}

/** Gives the packages that a file counts for: the innermost around it and, if that is a member, its workspace. */
function packagesOfPathFinder(layout: PackageLayout, owners: ReadonlyMap<Package, Package>): PackageFinder {
  const finders = new Map<string | undefined, PackageFinder>();
  for (const [folder, pkg] of layout) {
    const isExcluded = excludedPathTest(pkg.policy.excludePaths);
    const packages = new Set([pkg, owners.get(pkg) ?? pkg]);
    finders.set(folder, (path) => isExcluded(path) ? NO_PACKAGES : packages);
  }
  const known = new Map<string, PackageSet>();
  // The search starts at the path itself, since a package may be a submodule, which git lists as a file.
  return (path) =>
    cached(known, path, () => finders.get(innermostPackageFolder(path, layout))?.(path) ?? NO_PACKAGES);
}

/** Most commits change one package, and then share its set. */
function packagesOfFiles(files: readonly ChangedFile[], find: PackageFinder): PackageSet {
  let found = NO_PACKAGES;
  for (const { path } of files) {
    const more = find(path);
    if (found.size === 0) found = more;
    else if (more !== found && [...more].some((pkg) => !found.has(pkg))) found = new Set([...found, ...more]);
  }
  return found;
}

/**
 * The commits that `release.start-after` leaves out of a package's first release, and so out of every later one.
 * There are none if one of them is tagged, as where release-please's `bootstrap-sha` names an earlier release.
 */
export function commitsBeforeStart(graph: Graph, { startAfter, tags }: Package): number[] {
  const start = startAfter === undefined ? undefined : graph.find(startAfter);
  if (start === undefined) return [];
  const commits = graph.between(undefined, start);
  const tagged = new Set(tags.map(({ sha }) => graph.find(sha)));
  return commits.some((commit) => tagged.has(commit)) ? [] : commits;
}

/** `order` has every commit, parents first, and `changes` the files of each that was read. */
export function findChangedPackages(
  tracked: ProjectFiles,
  packages: readonly Package[],
  graph: Graph,
  order: readonly number[],
  changes: readonly (readonly ChangedFile[] | undefined)[],
): Map<number, PackageSet> {
  const owners = new Map(packages.flatMap((pkg) => pkg.members.map((member) => [member, pkg] as const)));
  const today = new Map([...owners.keys(), ...packages].map((pkg) => [pkg.path, pkg]));
  // An empty commit counts only where the whole repository is the package.
  const ofEmptyCommit = isOnePackage(packages) ? new Set(packages) : NO_PACKAGES;
  const moves = findMoves(tracked, today, graph, order, changes);

  const finders = new Map<string, PackageFinder>();
  const changed = new Map<number, PackageSet>();
  for (const commit of order) {
    // Commits that come after the same moves have the same layout.
    const movesMade = moves.length === 0 ? "" : moves.map(({ later }) => later[commit]).join("");
    const find = cached(
      finders,
      movesMade,
      () => packagesOfPathFinder(packageLayoutAt(commit, today, moves), owners),
    );
    const files = changes[commit] ?? [];
    changed.set(commit, files.length === 0 ? ofEmptyCommit : packagesOfFiles(files, find));
  }

  for (const pkg of packages) {
    for (const commit of commitsBeforeStart(graph, pkg)) {
      const others = [...changed.get(commit) ?? []].filter((each) => (owners.get(each) ?? each) !== pkg);
      changed.set(commit, new Set(others));
    }
  }
  return changed;
}
