// Joins what was detected of a package with what the config says about it.
import { configFailure } from "../config/document.ts";
import { findCommit } from "../git/repository.ts";
import { DEFAULT_CHANGELOG, findChangelog } from "./changelog/find.ts";
import { configForPackage } from "./config/configured_packages.ts";
import { type PackageDraft, unscoped } from "./detect/draft.ts";
import type { GoModules } from "./detect/go_modules.ts";
import type { DividedMembers } from "./detect/members.ts";
import type { TaggedDraft } from "./detect/tagging.ts";
import type { Member } from "./ecosystems/ecosystem.ts";
import { pathFrom } from "./files.ts";
import { isNamedInGroup } from "./config/groups.ts";
import type { ListedFile } from "./listed/config_files.ts";
import type { Package } from "./package.ts";
import type { PackageConfig } from "./config/package_config.ts";
import type { ProjectSources } from "./sources.ts";
import { firstPreNumberIn } from "./tags.ts";

/** A name from the config is kept, in the letter case that the file has. */
async function findChangelogPath(
  { files, release }: ProjectSources,
  draft: PackageDraft,
  configured: PackageConfig["changelog"],
): Promise<string | undefined> {
  if (configured === false || !release.commit) return undefined;
  if (draft.changelog !== undefined) return draft.changelog;
  if (configured !== undefined) return files.find(".", configured) ?? configured;
  const found = await findChangelog(files, draft.path);
  return found === false ? undefined : found ?? pathFrom(draft.path, DEFAULT_CHANGELOG);
}

async function findFirstReleaseStart(
  { repository, isPast }: ProjectSources,
  draft: TaggedDraft,
  { startAfter }: PackageConfig,
): Promise<string | undefined> {
  // After the first release, a shallow clone may well lack the commit.
  if (startAfter === undefined || draft.tags.length > 0) return startAfter?.sha;
  const sha = await findCommit(repository, startAfter.sha);
  if (sha !== undefined || isPast) return sha;
  const problem = `this clone has no commit ${startAfter.sha} for the first release to start after`;
  throw configFailure(startAfter.origin, problem);
}

/** To name a package in our config is to ask for its releases, whatever was detected or another tool says. */
function reasonToSkip(
  sources: ProjectSources,
  draft: PackageDraft,
  config: PackageConfig,
): Package["skipped"] {
  if (config.skipped === "disabled") return "disabled";
  const hasOwnEntry = draft.key !== undefined && !draft.skipped;
  if (hasOwnEntry || isNamedInGroup(sources, draft.aliases)) return undefined;
  return draft.skipped ?? config.skipped;
}

/** The folders that the config turns off are no part of a repository that has one version. */
function disabledFolders({ sides }: ProjectSources, draft: PackageDraft): string[] {
  if (draft.name !== undefined) return [];
  const disabled = Object.values(sides.own.packages).filter(({ release }) => release === false);
  return disabled.map(({ path }) => pathFrom(".", path));
}

function withMembers(sources: ProjectSources, pkg: Package, following: readonly Member[]): Package {
  const files = [...pkg.files];
  const members: Package[] = [];
  for (const { name, path } of following) {
    const config = configForPackage(sources, { path, aliases: [name] });
    if (config.skipped === "disabled") continue;
    files.push(...config.files);
    const own = config.changelog ?? pathFrom(path, DEFAULT_CHANGELOG);
    const changelog = pkg.changelog !== undefined && own !== false ? own : undefined;
    members.push({ ...pkg, name, aliases: [name, unscoped(name)], path, changelog, files: [] });
  }
  return { ...pkg, files, members };
}

export interface PackageParts {
  /** Those of `release.files` that are in its folder. */
  readonly listed: readonly ListedFile[];
  readonly members: DividedMembers;
  readonly goModules: GoModules;
}

export async function buildPackage(
  sources: ProjectSources,
  draft: TaggedDraft,
  { listed, members, goModules }: PackageParts,
): Promise<Package> {
  const config = configForPackage(sources, draft);
  const { name, aliases, path, tagPrefix, tagSuffix, spelling, tags, unreadableTags } = draft;
  const files = [...config.files, ...listed];
  const pkg: Package = {
    ...{ name, aliases, path, tagPrefix, tagSuffix, spelling, tags, unreadableTags },
    ambiguity: draft.ambiguity ?? members.ambiguity,
    changelog: await findChangelogPath(sources, draft, config.changelog),
    files: sources.isPast ? files.map((file) => ({ ...file, optional: true })) : files,
    policy: {
      ...config.policy,
      firstPreNumber: config.policy.firstPreNumber ?? firstPreNumberIn(tags),
      excludePaths: [
        ...config.policy.excludePaths,
        ...goModules.separate,
        ...disabledFolders(sources, draft),
      ],
    },
    extraTags: config.extraTags ?? goModules.extraTags,
    members: [],
    startAfter: await findFirstReleaseStart(sources, draft, config),
    skipped: reasonToSkip(sources, draft, config),
  };
  return withMembers(sources, pkg, members.following);
}
