// Reads all that a release is decided from. It needs neither a clean working tree nor a branch.
import { resolveCommit } from "../../git/repository.ts";
import { type History, readHistory } from "../../history/history.ts";
import { findLastTags, lastReleaseCommits } from "../../history/last_tags.ts";
import { requireFullHistory } from "../../history/shallow.ts";
import type { WorkspaceDependency } from "../../project/version_files/dependencies.ts";
import { isFullRelease, type Package } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import { channelNames, findBranchRule } from "../branches.ts";
import type { ProjectState } from "../decide/decide.ts";
import { findBranchName } from "./branch_name.ts";
import { betweenPackages, connectedPackages, readDependencies } from "./dependencies.ts";
import { findTagOnUpstream, tagsElsewhere } from "./other_branches.ts";
import { withPastReleases } from "./past_releases.ts";
import { readPackageFiles } from "./read_package.ts";
import { type PackageStates, readPackageStates } from "./read_packages.ts";
import { findUntaggedVersions, untaggedReleases, type UntaggedVersion } from "./untagged.ts";

export interface StateRequest {
  readonly chosen: readonly Package[];
  /**
   * "one package": the version of the chosen package as a release of all would give it. "versions": those of the
   * chosen packages and their dependents. "release": the same, with all the history that changelogs need.
   */
  readonly purpose: "one package" | "versions" | "release";
  /** The branch that counts for `release.branches`, where that is not the checked-out one. */
  readonly branch?: string;
}

export interface ReleaseState extends ProjectState, Omit<PackageStates, "states"> {
  readonly settings: ReleaseSettings;
  readonly untagged: readonly UntaggedVersion[];
  /** For each package, its stable tags above this branch's that are on other branches, lowest first. */
  readonly stableTagsElsewhere: ReadonlyMap<Package, readonly ReleaseTag[]>;
  /** One of those that the branch's upstream has, so that the branch is only out of date. */
  readonly tagOnUpstream: string | undefined;
  readonly workspaceDependencies: readonly WorkspaceDependency[];
  /** Undefined on a detached HEAD that CI does not name, and where `release.branches` is not set. */
  readonly branchName: string | undefined;
}

async function readBranchHistory(
  settings: ReleaseSettings,
  packages: readonly Package[],
  isWhole: boolean,
): Promise<{ history: History; untagged: UntaggedVersion[] }> {
  const { repository, project, release } = settings;
  const to = project.head ?? await resolveCommit(repository, "HEAD");
  const searched = isWhole ? settings.packages : packages;
  const lastTags = findLastTags(repository, searched, to);
  const [untagged, after] = await Promise.all([
    project.isPast ? [] : findUntaggedVersions(settings, searched, to, { lastTags }),
    lastTags.then((found) => isWhole ? undefined : lastReleaseCommits(found)),
  ]);
  // A member's own commits matter if it is released only when it has some, or if it keeps a changelog.
  const needsMembers = packages.flatMap(({ members }) => members).some(({ changelog }) =>
    !release["bump-unchanged-members"] || (isWhole && changelog && project.files.find(".", changelog))
  );
  const request = { to, after, untagged: untaggedReleases(untagged), members: needsMembers };
  const history = await readHistory(settings, request);
  for (const base of new Set(after?.slice(0, packages.length) ?? [undefined])) {
    await requireFullHistory(history, base === undefined ? undefined : history.graph.find(base));
  }
  return { history, untagged };
}

export async function readState(settings: ReleaseSettings, request: StateRequest): Promise<ReleaseState> {
  const { repository, project, release, config } = settings;
  const [workspaceDependencies, branchName] = await Promise.all([
    readDependencies(settings),
    request.branch ?? findBranchName(settings),
  ]);
  const everyDependency = betweenPackages(settings.packages, workspaceDependencies);
  const direction = request.purpose === "one package" ? "upstream" : "downstream";
  const connected = connectedPackages(request.chosen, project.groups, everyDependency, direction);
  const packages = settings.packages.filter((pkg) => connected.has(pkg));

  const isWhole = request.purpose === "release";
  const [{ history: own, untagged }, files] = await Promise.all([
    readBranchHistory(settings, packages, isWhole),
    Promise.all(packages.map((pkg) => readPackageFiles(settings, pkg))),
  ]);
  const stableTagsElsewhere = new Map(packages.map((pkg) => {
    return [pkg, tagsElsewhere(own, pkg).filter(({ version }) => isFullRelease(pkg, version))];
  }));
  const highestElsewhere = [...stableTagsElsewhere.values()].flatMap((tags) => tags.slice(-1));
  const branch = branchName === undefined ? undefined : findBranchRule(release, branchName);
  const read = await readPackageStates(own, packages, files, { untagged, branch });
  const hasStatedRules = config.layers.some(({ statesAllRules }) => statesAllRules);
  return {
    ...read,
    settings,
    packages: hasStatedRules ? read.states : await withPastReleases(read, isWhole),
    untagged,
    stableTagsElsewhere,
    tagOnUpstream: project.isPast ? undefined : await findTagOnUpstream(repository, highestElsewhere),
    groups: project.groups,
    workspaceDependencies,
    dependencies: everyDependency.filter(({ dependent }) => connected.has(dependent)),
    branchName,
    branch,
    channels: channelNames(release),
    listsPackages: project.source === "config",
    hasStatedRules,
  };
}
