// What detection found, as the config that would say the same.
import { originOf, readSection } from "../../config/config.ts";
import { release as releaseSection } from "../../config/sections/release.ts";
import { DEFAULT_CHANGELOG } from "../changelog/find.ts";
import { pathFrom } from "../files.ts";
import type { Package } from "../package.ts";
import type { Project } from "../project.ts";
import { tagFormatOf } from "../tags.ts";

export interface DetectedSetting {
  readonly section: "release" | "changelog" | "packages";
  readonly key: string;
  readonly value: unknown;
  readonly origin: "the tags" | "the files" | "the workspace" | "earlier releases";
}

/** A changelog as a package's entry names it; undefined for the default. */
function changelogSetting({ path, changelog }: Package): string | undefined {
  if (changelog === undefined || changelog === pathFrom(path, DEFAULT_CHANGELOG)) return undefined;
  if (path === ".") return changelog;
  return changelog.startsWith(`${path}/`) ? changelog.slice(path.length + 1) : `/${changelog}`;
}

/** What is in doubt is left out, so that it stays refused. */
function packageEntry(pkg: Package): object {
  const entry = {
    path: pkg.path,
    "tag-format": pkg.ambiguity ? undefined : tagFormatOf(pkg),
    changelog: changelogSetting(pkg),
    "first-pre-number": pkg.policy.firstPreNumber === 0 ? 0 : undefined,
  };
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
}

function ofWholeRepository(pkg: Package): DetectedSetting[] {
  const isTagged = !pkg.ambiguity && pkg.tags.length > 0;
  const found: [DetectedSetting["section"], string, unknown, DetectedSetting["origin"]][] = [
    ["release", "tag-format", isTagged ? tagFormatOf(pkg) : undefined, "the tags"],
    ["release", "one-version", isTagged && pkg.members.length > 0 ? true : undefined, "the tags"],
    ["release", "extra-tags", pkg.extraTags.length > 0 ? pkg.extraTags : undefined, "the tags"],
    ["release", "first-pre-number", pkg.policy.firstPreNumber === 0 ? 0 : undefined, "the tags"],
    [
      "release",
      "exclude-paths",
      pkg.policy.excludePaths.length > 0 ? pkg.policy.excludePaths : undefined,
      "the tags",
    ],
    ["changelog", "file", changelogSetting(pkg), "the files"],
  ];
  return found.flatMap(([section, key, value, origin]) =>
    value === undefined ? [] : { section, key, value, origin }
  );
}

function ofPackages({ source, packages, groups }: Project): DetectedSetting[] {
  if (source !== "workspace") return [];
  const settings = packages.filter(({ skipped }) => skipped === undefined).map((pkg): DetectedSetting => (
    { section: "packages", key: pkg.name!, value: packageEntry(pkg), origin: "the workspace" }
  ));
  const fixed = groups.map((group) => group.map(({ name }) => name));
  if (fixed.length > 0) {
    settings.push({ section: "release", key: "fixed", value: fixed, origin: "the workspace" });
  }
  return settings;
}

/** Only the settings that no config makes. */
export function detectedSettings(project: Project): DetectedSetting[] {
  const { config, packages: [first], release } = project;
  const found = first.name === undefined ? ofWholeRepository(first) : ofPackages(project);
  const unset = found.filter(({ section, key }) =>
    !originOf(config, [section, key]) &&
    !(key === "tag-format" && originOf(config, ["release", "tag-prefix"]))
  );
  const excluded = release["exclude-files"];
  if (excluded.length === readSection(config, releaseSection)["exclude-files"].length) return unset;
  return [...unset, {
    section: "release",
    key: "exclude-files",
    value: excluded,
    origin: "earlier releases",
  }];
}
