// What the repository is: its packages, how each is tagged, and by which rules it is released. From the lowest
// up, the settings come from defaults, detection, another release tool's config, and ours.
import { type Config, type PendingChanges, readSection } from "../config/config.ts";
import { configFailure } from "../config/document.ts";
import { release as releaseSection, type ReleaseSection } from "../config/sections/release.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { findCommit } from "../git/repository.ts";
import { readAllTags, type Tag } from "../git/tags.ts";
import { LIMITS } from "../limits.ts";
import { firstFew } from "../text/wording.ts";
import { DEFAULT_CHANGELOG, findChangelog } from "./changelog/find.ts";
import {
  configOf,
  listsPackages,
  ownPackages,
  releaseFilesByPackage,
  translatedPackages,
  withTagFormats,
} from "./configured_packages.ts";
import { draftAt, type PackageDraft, type ProjectSources, unscoped } from "./detect/draft.ts";
import { findGoModules } from "./detect/go_modules.ts";
import { divideMembers } from "./detect/members.ts";
import { taggedFolders } from "./detect/tagged_folders.ts";
import { type TaggedDraft, withTags } from "./detect/tagging.ts";
import { findUnchangedManifests } from "./detect/unchanged_manifests.ts";
import { detectPackages } from "./detect/workspace.ts";
import type { Member } from "./ecosystems/ecosystem.ts";
import { pathFrom, type ProjectFiles, workingFiles } from "./files.ts";
import { findGroups, isNamedInGroup } from "./groups.ts";
import type { ListedFile } from "./listed/config_files.ts";
import type { Package } from "./package.ts";
import { type PackageConfig, readConfigSides } from "./package_config.ts";
import { firstPreNumberIn, groupTags } from "./tags.ts";
import { findMembers } from "./workspaces.ts";

/** What to read in place of the working tree, all the tags and HEAD. */
export interface ProjectView {
  readonly files?: ProjectFiles;
  /** The repository as it was before an earlier release. */
  readonly past?: { readonly head: string; readonly tags: readonly Tag[] };
}

export interface Project extends Pick<ProjectSources, "files" | "head" | "isPast" | "config"> {
  /** The `release` section, with what was detected. */
  readonly release: ReleaseSection;
  /** What says which packages there are. */
  readonly source: "config" | "other tool" | "workspace" | "repository";
  /** At least one. */
  readonly packages: readonly Package[];
  /** The packages that share one version. */
  readonly groups: readonly (readonly Package[])[];
  /** Published members that have no tags, and whose version is not that of the package around them. */
  readonly unversioned: readonly Member[];
  readonly tags: readonly Tag[];
  /** Also of tags that lead to no commit. */
  readonly tagNames: readonly string[];
  readonly pendingChanges: PendingChanges | undefined;
  /** The release tools whose config is code, and was not run. */
  readonly toolsWithCode: readonly string[];
  /** What is set up in the repository and not followed. */
  readonly warnings: readonly string[];
}

function refuseTooMany(kind: "tags" | "packages", count: number, advice: string): void {
  if (count <= LIMITS[kind]) return;
  throw new Failure(
    "state",
    `this repository has ${count} ${kind}, and the limit is ${LIMITS[kind]}; ${advice}`,
  );
}

async function findPackages(sources: ProjectSources): Promise<[Project["source"], PackageDraft[]]> {
  const { sides, oneVersion, members } = sources;
  const own = await ownPackages(sources);
  if (listsPackages(sides.own) && own.length > 0) return ["config", own];
  const translated = listsPackages(sides.translated) && !oneVersion ? await translatedPackages(sources) : [];
  const found = translated.length > 0 ? translated : await detectPackages(sources);
  const drafts = found.length > 0 ? found : [await draftAt(sources, ".", undefined)];
  const added = own.filter(({ path }) => !drafts.some((draft) => draft.path === path));
  const source = translated.length > 0 ? "other tool" : members.length > 0 ? "workspace" : "repository";
  if (drafts[0].name !== undefined) return [source, [...drafts, ...added]];
  // Beside other packages, the whole repository needs a name. One that is never released only leaves it.
  const released = added.filter((draft) => !configOf(sources, draft).skipped);
  return [source, released.length > 0 ? [{ ...drafts[0], name: drafts[0].aliases[0] }, ...added] : drafts];
}

/** A name from the config is kept, in the letter case that the file has. */
async function changelogOf(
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

/** A package that gets no changelog although no config says so has a file that only points elsewhere. */
function pointerWarnings(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
  packages: readonly Package[],
): string[] {
  const folders = packages.filter(({ changelog, skipped }, at) =>
    changelog === undefined && !skipped && configOf(sources, drafts[at]).changelog !== false
  ).map(({ path }) => path === "." ? "the repository's root" : path);
  if (folders.length === 0 || !sources.release.commit) return [];
  return [
    `the changelog in ${firstFew(folders)} only points to notes elsewhere, and is left alone; ` +
    "set changelog.file to its name to write it, or to false",
  ];
}

async function firstReleaseStart(sources: ProjectSources, draft: TaggedDraft, { startAfter }: PackageConfig) {
  // After the first release, a shallow clone may well lack the commit.
  if (startAfter === undefined || draft.tags.length > 0) return startAfter?.sha;
  const sha = await findCommit(sources.repository, startAfter.sha);
  if (sha !== undefined || sources.isPast) return sha;
  throw configFailure(
    startAfter.origin,
    `this clone has no commit ${startAfter.sha} for the first release to start after`,
  );
}

async function packageFrom(
  sources: ProjectSources,
  draft: TaggedDraft,
  listed: readonly ListedFile[],
): Promise<Package> {
  const config = configOf(sources, draft);
  const { name, aliases, path, tagPrefix, tagSuffix, pep440, tags, unreadableTags, ambiguity } = draft;
  const files = [...config.files, ...listed];
  const isAskedFor = isNamedInGroup(sources, aliases) || (draft.key !== undefined && !draft.skipped);
  return {
    ...{ name, aliases, path, tagPrefix, tagSuffix, pep440, tags, unreadableTags, ambiguity },
    changelog: await changelogOf(sources, draft, config.changelog),
    files: sources.isPast ? files.map((file) => ({ ...file, optional: true })) : files,
    policy: { ...config.policy, firstPreNumber: config.policy.firstPreNumber ?? firstPreNumberIn(tags) },
    extraTags: config.extraTags ?? [],
    members: [],
    startAfter: await firstReleaseStart(sources, draft, config),
    skipped: config.skipped === "disabled"
      ? "disabled"
      : isAskedFor
      ? undefined
      : draft.skipped ?? config.skipped,
  };
}

/** Adds the members that take the package's version. One that the config turns off is no part of it at all. */
function withMembers(sources: ProjectSources, pkg: Package, following: readonly Member[]): Package {
  const disabled = pkg.name !== undefined ? [] : Object.values(sources.sides.own.packages)
    .flatMap(({ release, path }) => release === false ? pathFrom(".", path) : []);
  const policy = { ...pkg.policy, excludePaths: [...pkg.policy.excludePaths, ...disabled] };
  const files = [...pkg.files];
  const members = following.flatMap(({ name, path }): Package | [] => {
    const config = configOf(sources, { path, aliases: [name] });
    if (config.skipped === "disabled") return [];
    files.push(...config.files);
    const own = config.changelog ?? pathFrom(path, DEFAULT_CHANGELOG);
    const changelog = pkg.changelog !== undefined && own !== false ? own : undefined;
    return { ...pkg, name, aliases: [name, unscoped(name)], path, changelog, files: [], policy };
  });
  return { ...pkg, policy, files, members };
}

async function readSources(repository: Repository, own: Config, view: ProjectView) {
  const [files, { tags, names: tagNames }, head] = await Promise.all([
    view.files ?? workingFiles(repository),
    view.past
      ? { tags: view.past.tags, names: view.past.tags.map(({ name }) => name) }
      : readAllTags(repository),
    view.past?.head ?? findCommit(repository, "HEAD"),
  ]);
  refuseTooMany("tags", tags.length, "run this in a clone from which the oldest tags are deleted");
  const families = groupTags(tags);
  const hasVersionTags = [...families.values()].some((family) => family.tags.length > 0);
  const tools = await own.readReleaseTools?.({ files, hasVersionTags });
  const config = { ...own, layers: [...tools?.layers ?? [], ...own.layers], readReleaseTools: undefined };
  const release = readSection(config, releaseSection);
  const sides = readConfigSides(config);
  // `tag-prefix` is also short for one version, unless packages are said to share theirs.
  const isImplied = sides.own.release["tag-prefix"] !== undefined && !sides.own.release.fixed?.length;
  const oneVersion = sides.own.release["one-version"] ??
    (isImplied || sides.translated.release["one-version"]);
  const members = release["detect-files"] ? await findMembers(files) : [];
  const isPast = view.past !== undefined;
  const sources = {
    repository,
    head,
    isPast,
    config,
    sides,
    release,
    oneVersion,
    files,
    members,
    tags,
    families,
  };
  return {
    sources: { ...sources, members: members.length > 0 ? members : await taggedFolders(sources) },
    tools,
    tagNames,
  };
}

export async function loadProject(
  repository: Repository,
  own: Config,
  view: ProjectView = {},
): Promise<Project> {
  const { sources, tools, tagNames } = await readSources(repository, own, view);
  const [source, drafts] = await findPackages(sources);
  refuseTooMany("packages", drafts.length, "list those that you release under packages in the config");
  const listed = releaseFilesByPackage(sources, drafts);
  const tagged = await withTags(sources, withTagFormats(sources, drafts));
  const folders = new Set(tagged.map(({ path }) => path));
  const divided = await Promise.all(tagged.map((draft) => divideMembers(sources, draft, folders)));
  const modules = await findGoModules(sources, tagged[0]);
  const packages = await Promise.all(tagged.map(async (draft, at) => {
    const pkg = await packageFrom(sources, draft, listed.get(draft.path) ?? []);
    const policy = { ...pkg.policy, excludePaths: [...pkg.policy.excludePaths, ...modules.separate] };
    const extraTags = configOf(sources, draft).extraTags ?? modules.extraTags;
    const ambiguity = pkg.ambiguity ?? divided[at].ambiguity;
    return withMembers(sources, { ...pkg, policy, extraTags, ambiguity }, divided[at].following);
  }));

  const { files, head, isPast, config, release, tags } = sources;
  const unchanged = await findUnchangedManifests(sources, packages);
  const warnings = [...tools?.warnings ?? [], ...pointerWarnings(sources, tagged, packages)];
  if (modules.separate.length > 0) {
    const names = firstFew(modules.separate);
    warnings.push(
      `left out, as a Go module with tags of its own: ${names}; to release those too, list them in packages`,
    );
  }
  return {
    ...{ files, head, isPast, config, source, packages, tags, tagNames, warnings },
    release: { ...release, "exclude-files": [...release["exclude-files"], ...unchanged] },
    groups: findGroups(sources, packages),
    unversioned: divided.flatMap(({ apart }) => apart),
    pendingChanges: tools?.pendingChanges,
    toolsWithCode: tools?.toolsWithCode ?? [],
  };
}
