// The settings that the release engine obeys, and the packages that a command is for.
import type { Config } from "../config/config.ts";
import { type Output, suggestion } from "../config/schema.ts";
import type { changelog } from "../config/sections/changelog.ts";
import type { ReleaseSection } from "../config/sections/release.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { alternatives, quoted } from "../text/wording.ts";
import { groupWith, type Package, packagesNamed } from "./package.ts";
import type { Project } from "./project.ts";

export interface ReleaseSettings {
  readonly repository: Repository;
  /** With the layers that other release tools' configs were translated to. */
  readonly config: Config;
  readonly changelog: Output<typeof changelog.schema>;
  readonly release: ReleaseSection;
  readonly project: Project;
  readonly packages: readonly Package[];
}

/** The packages that are released without being named. */
export function defaultPackages({ packages }: ReleaseSettings): Package[] {
  return packages.filter(({ skipped }) => skipped === undefined);
}

export function shareOneVersion({ project }: ReleaseSettings, packages: readonly Package[]): boolean {
  const group = groupWith(project.groups, packages[0]);
  return packages.every((pkg) => group.includes(pkg));
}

/** The package with this name, or the default ones. */
export function choosePackages(settings: ReleaseSettings, name: string | undefined): readonly Package[] {
  if (name === undefined) return defaultPackages(settings);
  const { packages } = settings;
  const found = packagesNamed(packages, name);
  const names = (found.length > 1 ? found : packages).flatMap((each) => each.name ?? []);
  if (found.length > 1) throw new Failure("usage", `${quoted(name)} may be ${alternatives(names)}; name one`);
  if (found[0]?.skipped === "disabled") {
    throw new Failure(
      "usage",
      `the config has "release: false" for ${found[0].name}; remove that to release it`,
    );
  }
  if (found.length === 1) return found;
  let advice = packages[0].members.length > 0
    ? "the workspace has one version for all its members"
    : "the config has no packages";
  if (names.length > 0) advice = suggestion(name, names);
  throw new Failure("usage", `unknown package ${quoted(name)}; ${advice}`);
}

export interface ChosenPackage {
  readonly pkg: Package;
  readonly warnings: string[];
}

/**
 * The package with this name, or the only one. Among packages that the config does not list, the one with the tags
 * "v1.2.3" needs no name either: scripts that ask for the repository's version mean that one.
 */
export function choosePackage(settings: ReleaseSettings, name: string | undefined): ChosenPackage {
  const chosen = choosePackages(settings, name);
  if (chosen.length === 1) return { pkg: chosen[0], warnings: [] };
  const plain = chosen.find(({ tagPrefix, tags }) => tagPrefix === "v" && tags.at(-1)?.prefix === "v");
  if (plain !== undefined && settings.project.source !== "config") {
    const which =
      `this is for ${plain.name}, whose tags are like v1.2.3; name another package with --package`;
    return { pkg: plain, warnings: [which] };
  }
  const names = (chosen.length > 0 ? chosen : settings.packages).map((each) => each.name!);
  throw new Failure(
    "usage",
    `choose one with --package: ${alternatives(names)}; \`next --all\` lists each that is due`,
  );
}
