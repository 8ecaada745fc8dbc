// From a branch's history to the state of each of its packages.
import type { UnparsedCommit } from "../../history/changes.ts";
import { type History, packageHistory, versionTags } from "../../history/history.ts";
import { withoutSnapshots } from "../../project/version_files/file_versions.ts";
import { groupWith, lastFullRelease, type Package } from "../../project/package.ts";
import { highestOf, includesVersion, type Version } from "../../project/version.ts";
import type { BranchRule } from "../branches.ts";
import { findForkWithGit, findReleasesElsewhere, type ForkFinder, tagsElsewhere } from "./other_branches.ts";
import type { PackageState } from "./package_state.ts";
import { type PackageFiles, readPackageFiles, readPackageState } from "./read_package.ts";
import type { UntaggedVersion } from "./untagged.ts";

export interface BranchContext {
  readonly untagged: readonly UntaggedVersion[];
  readonly branch: BranchRule | undefined;
  readonly findFork?: ForkFinder;
}

/** The versions in the files, and those of release commits that were copied here from another branch. */
function versionsHeld(pkg: Package, files: PackageFiles, untagged: readonly UntaggedVersion[]): Version[] {
  const copies = untagged.filter((each) => each.pkg === pkg && each.isCopy && each.isReleaseCommit);
  return [...withoutSnapshots(files.versions), ...copies.map(({ version }) => version)];
}

/** The history, in which the releases of other branches that this one builds on count as tags. */
export async function withReleasesElsewhere(
  history: History,
  packages: readonly Package[],
  { untagged, branch, findFork = findForkWithGit }: BranchContext,
  known: readonly PackageFiles[] = [],
): Promise<History> {
  const found = await Promise.all(packages.map(async (pkg, at) => {
    if (tagsElsewhere(history, pkg).length === 0) return [];
    const files = known[at] ?? await readPackageFiles(history.settings, pkg);
    return await findReleasesElsewhere(history, pkg, versionsHeld(pkg, files, untagged), branch, findFork);
  }));
  return { ...history, untagged: [...history.untagged, ...found.flat()] };
}

/** Tells the commits that any package's last stable release contains. It walks only when it is first asked. */
function stableReleaseTest(history: History): (commit: number) => boolean {
  let released: Uint8Array | undefined;
  return (commit) => {
    if (released === undefined) {
      released = history.graph.reach();
      for (const pkg of history.settings.packages) {
        const last = lastFullRelease(pkg, versionTags(history, pkg));
        if (last) history.graph.walk(last.commit, released);
      }
    }
    return released[commit] === 1;
  };
}

/** A package that joins a group does not raise the group's version by what it did before the group's last release. */
function groupStart(history: History, pkg: Package): number | undefined {
  const group = groupWith(history.settings.project.groups, pkg);
  if (group.length === 1 || versionTags(history, pkg).length > 0) return undefined;
  return highestOf(group.map((each) => lastFullRelease(each, versionTags(history, each))))?.commit;
}

export interface PackageStates {
  /** With the releases of other branches that this one builds on. */
  readonly history: History;
  /** The same history for each package, without the commits of the others. */
  readonly histories: ReadonlyMap<Package, History>;
  readonly states: readonly PackageState[];
  readonly unparsed: ReadonlyMap<Package, readonly UnparsedCommit[]>;
}

/** `files` has an item for each package. Only `findFork` asks git. */
export async function readPackageStates(
  own: History,
  packages: readonly Package[],
  files: readonly PackageFiles[],
  context: BranchContext,
): Promise<PackageStates> {
  const history = await withReleasesElsewhere(own, packages, context, files);
  const histories = new Map(packages.map((pkg) => [pkg, packageHistory(history, pkg)]));
  const isInStableRelease = stableReleaseTest(history);
  const elsewhere = history.untagged.slice(own.untagged.length);
  const results = packages.map((pkg, at) => {
    const held = versionsHeld(pkg, files[at], context.untagged);
    const copied = elsewhere.filter((each) => each.pkg === pkg).map(({ version }) => version)
      .filter((version) => includesVersion(held, version));
    const start = groupStart(history, pkg);
    return readPackageState(histories.get(pkg)!, pkg, { files: files[at], copied, start, isInStableRelease });
  });
  const unparsed = new Map(results.map((each) => [each.state.pkg, each.unparsed]));
  return { history, histories, states: results.map(({ state }) => state), unparsed };
}
