// The names and numbers of pre-releases.
import type { TagScheme } from "../../project/tags.ts";
import { coreOf, isSameVersion, parseVersion, type Version } from "../../project/version.ts";
import type { VersionGroup } from "../state/package_state.ts";

/** "rc", "." and 2 in 1.1.0-rc.2. Before a dot, the name may end in digits: "next2.1". */
const NUMBERED = /^(.*[^\d.](?:\d+(?=\.))?)(\.?)(\d+)$/;

/** A pre-release's name without its number. */
export function preReleaseName({ prerelease }: Version): string {
  const text = prerelease.join(".");
  return NUMBERED.exec(text)?.[1] ?? text;
}

/** The name that a tag with this pre-release name is read back as. Python's tags spell "a" and "alpha" alike. */
export function nameAsTagged({ spelling }: TagScheme, name: string): string {
  const readBack = spelling?.parsePreRelease(spelling.spell(`1.0.0-${name}.1`) ?? "");
  return readBack ? preReleaseName(readBack) : name;
}

/** Whether a version is a pre-release with this name, which may itself end in a digit. */
export function hasPreReleaseName(version: Version, name: string): boolean {
  return version.prerelease.join(".") === name || preReleaseName(version) === name;
}

/** The pre-release of `core` that follows those with its name on any branch, and is spelt as they are. */
export function nextPreRelease(group: VersionGroup, core: Version, name: string): Version {
  let [next, separator] = [group[0].pkg.policy.firstPreNumber, "."];
  for (const { version } of group.flatMap(({ pkg, preReleases }) => [...pkg.tags, ...preReleases])) {
    if (!isSameVersion(coreOf(version), core) || !hasPreReleaseName(version, name)) continue;
    // A bare "rc" counts as number 0.
    const [, , between = ".", number = "0"] =
      NUMBERED.exec(version.prerelease.join(".").replace(name, "x")) ?? [];
    if (Number(number) + 1 >= next) [next, separator] = [Number(number) + 1, between];
  }
  return parseVersion(`${core.raw}-${name}${separator}${next}`)!;
}
