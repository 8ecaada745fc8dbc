// Which packages depend on which.
import { groupBy } from "../../group_by.ts";
import type { ReleaseSection } from "../../config/sections/release.ts";
import {
  type DependencyPolicy,
  findWorkspaceDependencies,
  type WorkspaceDependency,
} from "../../project/version_files/dependencies.ts";
import { groupWith, type Package } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import type { PackageDependency } from "../decide/decide.ts";

export function dependencyPolicy(release: ReleaseSection): DependencyPolicy {
  return {
    raiseRanges: release["raise-ranges"],
    raisePeerRanges: release["raise-peer-ranges"],
    devDependencies: release["dev-dependencies"],
  };
}

export const foldersOf = (pkg: Package): string[] => [pkg, ...pkg.members].map(({ path }) => path);

export async function readDependencies(settings: ReleaseSettings): Promise<WorkspaceDependency[]> {
  const { packages, project, release } = settings;
  const isNeeded = packages.length > 1 || !release["bump-unchanged-members"];
  if (!isNeeded || !release["detect-files"]) return [];
  return await findWorkspaceDependencies(
    project.files,
    packages.flatMap(foldersOf),
    dependencyPolicy(release),
  );
}

/** A package that is released only when named has its ranges updated, but is released for no dependency. */
export function betweenPackages(
  packages: readonly Package[],
  dependencies: readonly WorkspaceDependency[],
): PackageDependency[] {
  const owners = new Map(packages.flatMap((pkg) => foldersOf(pkg).map((folder) => [folder, pkg])));
  return dependencies.flatMap(({ from, to, name, releasesDependent, allows }) => {
    const [dependent, dependency] = [owners.get(from), owners.get(to)];
    // A workspace may have members that belong to no package.
    if (dependent === undefined || dependency === undefined) return [];
    return dependent === dependency || dependent.skipped
      ? []
      : { dependent, dependency, name, releasesDependent, allows };
  });
}

/** Some packages, their groups, and all that depend on them or, going `upstream`, that they depend on. */
export function connectedPackages(
  start: readonly Package[],
  groups: readonly (readonly Package[])[],
  dependencies: readonly PackageDependency[],
  direction: "upstream" | "downstream",
): Set<Package> {
  const [near, far] = direction === "upstream"
    ? ["dependent", "dependency"] as const
    : ["dependency", "dependent"] as const;
  const edges = groupBy(dependencies, (each) => each[near]);
  const found = new Set(start);
  for (const pkg of found) {
    for (const member of groupWith(groups, pkg)) found.add(member);
    for (const edge of edges.get(pkg) ?? []) if (!edge[far].skipped) found.add(edge[far]);
  }
  return found;
}
