// Which packages get which version: by their own changes, with their group, or because of a dependency. Pure.
import { groupBy } from "../../group_by.ts";
import type { ReleaseCause } from "../../changelog/causes.ts";
import type { ChangeEntry } from "../../history/commit.ts";
import { isFullRelease, type Package } from "../../project/package.ts";
import type { BranchRule } from "../branches.ts";
import type { Conflict } from "../conflicts.ts";
import type { VersionRequest } from "../request.ts";
import { lastPreRelease, type PackageState, type VersionGroup } from "../state/package_state.ts";
import { changesSinceLast, decidingChanges, isDue } from "./changes.ts";
import { chooseVersion, type VersionChoice } from "./choose_version.ts";
import { findConflict } from "./find_conflicts.ts";
import { hasPreReleaseName } from "./pre_releases.ts";

export interface PackageDependency {
  readonly dependent: Package;
  readonly dependency: Package;
  /** What the dependent's manifest calls it. */
  readonly name: string;
  releasesDependent(version: string): boolean;
  /** Whether the dependent's users could install it along with this version of the dependency. */
  allows(version: string): boolean;
}

export interface ProjectState {
  /** Of each package that may be released, in the project's order. */
  readonly packages: readonly PackageState[];
  /** The packages that share one version. */
  readonly groups: readonly (readonly Package[])[];
  readonly dependencies: readonly PackageDependency[];
  /** The entry of `release.branches` for the checked-out branch. */
  readonly branch: BranchRule | undefined;
  /** The pre-release names that `release.branches` gives to branches. */
  readonly channels: readonly string[];
  /** The config lists the packages, so it can say which of them stay pre-releases. */
  readonly listsPackages: boolean;
  /** Another release tool's config is followed. */
  readonly hasStatedRules: boolean;
}

export interface DecisionRequest extends VersionRequest {
  /** The packages that `bump` and `as` are for. */
  readonly chosen: readonly Package[];
  /** More packages that are released if their own changes call for it. */
  readonly others?: readonly Package[];
}

export interface Decision extends GroupChoice {
  readonly state: PackageState;
  /** The changes that call for the bump. */
  readonly changes: readonly ChangeEntry[];
  /** Why it is released, beyond its own changes. */
  readonly causes: readonly ReleaseCause[];
}

/** For each package, the new versions of its dependencies that call for its release. */
type DependencyCauses = Map<Package, ReleaseCause[]>;

interface GroupChoice extends VersionChoice {
  /**
   * Why it stays at a pre-release that no flag, branch or setting asks for: this release is for "siblings", or it
   * was already "overtaken" by their earlier stable release.
   */
  readonly staysFor: "siblings" | "overtaken" | undefined;
}

function groupsByPackage({ packages, groups }: ProjectState): Map<Package, VersionGroup> {
  const states = new Map(packages.map((state) => [state.pkg, state]));
  const byPackage = new Map<Package, VersionGroup>(packages.map((state) => [state.pkg, [state]]));
  for (const members of groups) {
    const group = members.flatMap((pkg) => states.get(pkg) ?? []);
    for (const { pkg } of group) byPackage.set(pkg, group);
  }
  return byPackage;
}

/**
 * Why a group that nobody asked for by name stays at its pre-release, if it does. It leaves because of its own
 * changes, the merge of its channel, or a release that has nothing else to do; never because a sibling is released.
 */
function reasonToStay(
  project: ProjectState,
  group: VersionGroup,
  isForSiblings: boolean,
): GroupChoice["staysFor"] {
  const last = lastPreRelease(group);
  if (last === undefined || group[0].pkg.policy.pre !== undefined) return undefined;
  if (project.channels.some((name) => hasPreReleaseName(last.version, name))) return undefined;
  const hasChanges = group.some((state) => isDue(state));
  // With no config to say so, a package that stayed a pre-release through others' releases is meant to be one.
  if (last.isOvertaken && !(hasChanges && project.listsPackages)) return "overtaken";
  return isForSiblings && !hasChanges ? "siblings" : undefined;
}

/** A package that leaves its pre-releases must not make its users install those of a sibling that is left behind. */
function findPreReleaseDependency(
  { dependencies }: ProjectState,
  { state, version }: Decision,
  decisions: ReadonlyMap<Package, Decision>,
): Conflict | undefined {
  if (version === undefined || !isFullRelease(state.pkg, version) || state.preReleases.length === 0) {
    return undefined;
  }
  for (const { dependency, allows } of dependencies.filter(({ dependent }) => dependent === state.pkg)) {
    const sibling = decisions.get(dependency);
    if (sibling?.staysFor !== "siblings") continue;
    const { base, preReleases } = sibling.state;
    if (base !== undefined && allows(base.version.raw)) continue;
    return { kind: "needs-pre-release", version, dependency, tag: preReleases.at(-1)!.tag };
  }
}

function decidePackage(
  project: ProjectState,
  state: PackageState,
  group: VersionGroup,
  choice: GroupChoice,
  dependencyCauses: DependencyCauses,
): Decision {
  const causes = dependencyCauses.get(state.pkg) ?? [];
  const decision = {
    ...choice,
    state,
    causes,
    changes: choice.version ? decidingChanges(state, choice.from) : [],
    conflict: findConflict({ ...project, state, group, choice }),
  };
  if (choice.version === undefined || isDue(state, choice.pre)) return decision;

  // It has no change of its own, and is released for a dependency or along with its group.
  const leader = group.find((each) => isDue(each, choice.pre)) ??
    group.find(({ pkg }) => dependencyCauses.has(pkg));
  const keepsReason = choice.reason === "requested" || choice.reason === "promotion";
  if (causes.length > 0 || leader === undefined) {
    return { ...decision, reason: keepsReason ? choice.reason : "requirement" };
  }
  const withGroup: ReleaseCause = { kind: "fixed", name: leader.pkg.name! };
  return { ...decision, causes: [withGroup], reason: keepsReason ? choice.reason : "fixed" };
}

/** A decision for each package that was looked at, due or not, in the project's order. */
export function decide(project: ProjectState, request: DecisionRequest): Decision[] {
  const groupOf = groupsByPackage(project);
  const chosenGroups = new Set(request.chosen.map((pkg) => groupOf.get(pkg)!));
  const pre = request.pre ?? project.branch?.pre;
  const candidates = new Set([...chosenGroups, ...(request.others ?? []).map((pkg) => groupOf.get(pkg)!)]);
  const queue = new Set(candidates);
  const dependenciesOn = groupBy(project.dependencies, ({ dependency }) => dependency);
  const dependencyCauses: DependencyCauses = new Map();
  const isOnlyChoice = (group: VersionGroup): boolean => chosenGroups.has(group) && chosenGroups.size === 1;

  function choose(group: VersionGroup, staysPreRelease: boolean): VersionChoice {
    // Among several packages, --bump is only for those that have commits.
    const hasCommits = group.some((state) => changesSinceLast(state).hasCommits);
    const { bump, as }: VersionRequest = isOnlyChoice(group) || (chosenGroups.has(group) && hasCommits)
      ? request
      : {};
    const hasNewDependency = group.some(({ pkg }) => dependencyCauses.has(pkg));
    return chooseVersion(group, { bump, as, pre, hasNewDependency, staysPreRelease });
  }

  // Whether anything is due if every pre-release stays one. If not, this release is there to make them stable.
  const hasOtherWork = [...candidates].some((group) => choose(group, true).version);

  function chooseFor(group: VersionGroup): GroupChoice {
    const isForSiblings = hasOtherWork || !candidates.has(group);
    const staysFor = pre !== undefined || isOnlyChoice(group)
      ? undefined
      : reasonToStay(project, group, isForSiblings);
    return { ...choose(group, staysFor !== undefined), staysFor };
  }

  function queueDependents(group: VersionGroup, version: string): void {
    const dependencies = group.flatMap(({ pkg }) => dependenciesOn.get(pkg) ?? []);
    for (const { dependent, name, releasesDependent } of dependencies) {
      const causes = dependencyCauses.get(dependent) ?? [];
      if (!releasesDependent(version) || causes.some((cause) => cause.name === name)) continue;
      dependencyCauses.set(dependent, [...causes, { kind: "requirement", name, version }]);
      queue.add(groupOf.get(dependent)!);
    }
  }

  const choices = new Map<VersionGroup, GroupChoice>();
  for (const group of queue) {
    queue.delete(group);
    // Once a group is due, one more new dependency cannot change its version.
    if (choices.get(group)?.version) continue;
    const choice = chooseFor(group);
    choices.set(group, choice);
    if (choice.version !== undefined) queueDependents(group, choice.version.raw);
  }
  const decisions = new Map<Package, Decision>();
  for (const state of project.packages) {
    const group = groupOf.get(state.pkg)!;
    const choice = choices.get(group);
    if (choice) decisions.set(state.pkg, decidePackage(project, state, group, choice, dependencyCauses));
  }
  return [...decisions.values()].map((decision) => {
    // To name a package is to ask for its release as it is.
    if (decision.conflict || isOnlyChoice(groupOf.get(decision.state.pkg)!)) return decision;
    return { ...decision, conflict: findPreReleaseDependency(project, decision, decisions) };
  });
}
