// The three config sections, as the things that get versions.
import { type Config, nearestOrigin, readSection } from "../config/config.ts";
import { configFailure } from "../config/document.ts";
import { type Output, suggestion } from "../config/schema.ts";
import { changelog as changelogSection } from "../config/sections/changelog.ts";
import * as sections from "../config/sections/release.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { parse } from "../grammar/parse.ts";
import { join } from "../host/paths.ts";
import { alternatives, quoted } from "../text/wording.ts";

/** What has versions of its own: a package of a monorepo, or the whole repository. */
export interface Package {
  /** Undefined for the whole repository. */
  readonly name: string | undefined;
  /** From the repository's root, as are the paths below; "." for the root itself. */
  readonly path: string;
  readonly tagPrefix: string;
  readonly changelog: string | undefined;
  readonly files: readonly { readonly path: string; readonly pattern?: string }[];
}

export interface ReleaseSettings {
  readonly config: Config;
  readonly changelog: Output<typeof changelogSection.schema>;
  readonly release: Output<typeof sections.release.schema>;
  readonly packages: readonly Package[];
}

/** As a correction, this leaves a commit out of the changelog. */
export const HIDE = "hide";

function packageAt(
  name: string | undefined,
  folder: string,
  tagPrefix: string,
  changelog: string | false,
  files: ReleaseSettings["release"]["files"],
): Package {
  const path = join(folder).replace(/\/$/, "");
  return {
    name,
    path,
    tagPrefix,
    changelog: changelog === false ? undefined : join(path, changelog),
    files: files.map((file) =>
      typeof file === "string" ? { path: join(path, file) } : { ...file, path: join(path, file.path) }
    ),
  };
}

/** An error in the value at a path of the config, with its file and line. */
export function settingFailure(config: Config, path: readonly string[], message: string): Failure {
  return configFailure(nearestOrigin(config, path), `${path.join(".")}: ${message}`);
}

export function readSettings(config: Config): ReleaseSettings {
  const changelog = readSection(config, changelogSection);
  const release = readSection(config, sections.release);
  for (const [sha, message] of Object.entries(changelog.corrections)) {
    if (message === HIDE || parse(message).faults.length === 0) continue;
    const complaint = `expected "${HIDE}" or a Conventional Commit, but found ${quoted(message)}`;
    throw settingFailure(config, ["changelog", "corrections", sha], complaint);
  }
  const packages = Object.entries(readSection(config, sections.packages)).map(([name, own]) =>
    packageAt(name, own.path, own["tag-prefix"] ?? `${name}/v`, own.changelog ?? changelog.file, own.files)
  );
  for (const [key, words] of [["tagPrefix", "tag prefix"], ["path", "path"]] as const) {
    const duplicate = packages.find((one, at) => packages.findIndex((other) => other[key] === one[key]) < at);
    if (duplicate) {
      throw settingFailure(config, ["packages", duplicate.name!], `another package has the same ${words}`);
    }
  }
  if (packages.length === 0) {
    packages.push(packageAt(undefined, ".", release["tag-prefix"] ?? "v", changelog.file, release.files));
  }
  return { config, changelog, release, packages };
}

/** The config, joined with what the repository's files and tags say. */
export function loadSettings(_repository: Repository, config: Config): Promise<ReleaseSettings> {
  return Promise.resolve(readSettings(config));
}

/** The package with this name, or all of them. */
export function choosePackages({ packages }: ReleaseSettings, name: string | undefined): readonly Package[] {
  if (name === undefined) return packages;
  const found = packages.filter((each) => each.name === name);
  if (found.length > 0) return found;
  const names = packages.flatMap((each) => each.name ?? []);
  const advice = names.length === 0 ? "the config has no packages" : suggestion(name, names);
  throw new Failure("usage", `unknown package ${quoted(name)}; ${advice}`);
}

/** The package with this name, or the only one. */
export function choosePackage(settings: ReleaseSettings, name: string | undefined): Package {
  const chosen = choosePackages(settings, name);
  if (chosen.length === 1) return chosen[0];
  throw new Failure("usage", `choose one with --package: ${alternatives(chosen.map((each) => each.name!))}`);
}
