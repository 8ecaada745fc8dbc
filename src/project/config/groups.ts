// The packages that share one version, and are released together.
import { groupBy } from "../../group_by.ts";
import { suggestion } from "../../config/schema.ts";
import { quoted } from "../../text/wording.ts";
import { isGlob } from "../globs.ts";
import { type Package, packagesNamed } from "../package.ts";
import { settingFailure } from "./package_config.ts";
import type { ProjectSources } from "../sources.ts";

function ownGroups({ sides: { own }, isPast }: ProjectSources, packages: readonly Package[]): Package[][] {
  const names = packages.flatMap(({ name }) => name ?? []);
  return (own.release.fixed ?? []).map((group) =>
    group.flatMap((name) => {
      const found = packagesNamed(packages, name);
      if (found.length > 0 || isPast) return found.filter(({ skipped }) => !skipped);
      const advice = names.length > 0 ? suggestion(name, names) : "the repository has no packages";
      throw settingFailure(own.config, ["release", "fixed"], `unknown package ${quoted(name)}; ${advice}`);
    })
  );
}

/** Whether `release.fixed` names a package outright, which is a way of asking for its releases. */
export function isNamedInGroup({ sides }: ProjectSources, aliases: readonly string[]): boolean {
  return (sides.own.release.fixed ?? []).flat().some((name) => !isGlob(name) && aliases.includes(name));
}

/** The groups of two or more. Groups with a package in common become one. */
export function findGroups(sources: ProjectSources, packages: readonly Package[]): Package[][] {
  const released = packages.filter(({ skipped }) => skipped === undefined);
  const translated = (sources.sides.translated.release.fixed ?? []).map((names) =>
    names.flatMap((name) => packagesNamed(released, name))
  );
  const sharedFiles = new Map(sources.members.map(({ path, sharedVersion }) => [path, sharedVersion]));
  const bySharedFile = groupBy(
    released.filter(({ path }) => sharedFiles.get(path)),
    ({ path }) => sharedFiles.get(path),
  );
  let groups: Set<Package>[] = [];
  for (const group of [...ownGroups(sources, packages), ...translated, ...bySharedFile.values()]) {
    const overlapping = groups.filter((other) => group.some((each) => other.has(each)));
    groups = groups.filter((other) => !overlapping.includes(other));
    groups.push(new Set([...overlapping.flatMap((other) => [...other]), ...group]));
  }
  return groups.map((group) => packages.filter((each) => group.has(each))).filter(({ length }) => length > 1);
}
