// What the repository is: its packages, how each is tagged, and by which rules it is released. From the lowest
// up, the settings come from defaults, detection, another release tool's config, and ours.
import type { Config, PendingChanges } from "../config/config.ts";
import type { ReleaseSection } from "../config/sections/release.ts";
import type { Repository } from "../git/git.ts";
import { firstFew } from "../text/wording.ts";
import { buildPackage } from "./build_package.ts";
import {
  configForPackage,
  listsPackages,
  ownPackages,
  releaseFilesByPackage,
  translatedPackages,
  withTagFormats,
} from "./config/configured_packages.ts";
import { draftAt, type PackageDraft } from "./detect/draft.ts";
import { findGoModules, goModuleWarnings } from "./detect/go_modules.ts";
import { divideMembers } from "./detect/members.ts";
import { withTaggedFolders } from "./detect/tagged_folders.ts";
import { withTags } from "./detect/tagging.ts";
import { findUnchangedManifests } from "./detect/unchanged_manifests.ts";
import { detectPackages } from "./detect/workspace.ts";
import type { Member } from "./ecosystems/ecosystem.ts";
import { findGroups } from "./config/groups.ts";
import type { Package } from "./package.ts";
import { type ProjectSources, type ProjectView, readSources, refuseTooMany } from "./sources.ts";

export interface Project
  extends Pick<ProjectSources, "files" | "head" | "isPast" | "config" | "tags" | "tagNames"> {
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
  readonly pendingChanges: PendingChanges | undefined;
  /** The release tools whose config is code, and was not run. */
  readonly toolsWithCode: readonly string[];
  /** What is set up in the repository and not followed. */
  readonly warnings: readonly string[];
}

interface PackageList {
  readonly source: Project["source"];
  readonly drafts: PackageDraft[];
}

async function findUnlistedPackages(sources: ProjectSources): Promise<PackageList> {
  if (listsPackages(sources.sides.translated) && !sources.oneVersion) {
    const drafts = await translatedPackages(sources);
    if (drafts.length > 0) return { source: "other tool", drafts };
  }
  const source = sources.members.length > 0 ? "workspace" : "repository";
  const drafts = await detectPackages(sources);
  return { source, drafts: drafts.length > 0 ? drafts : [await draftAt(sources, ".", undefined)] };
}

async function findPackages(sources: ProjectSources): Promise<PackageList> {
  const own = await ownPackages(sources);
  if (listsPackages(sources.sides.own) && own.length > 0) return { source: "config", drafts: own };
  const { source, drafts } = await findUnlistedPackages(sources);
  const added = own.filter(({ path }) => !drafts.some((draft) => draft.path === path));
  const [first] = drafts;
  if (first.name !== undefined) return { source, drafts: [...drafts, ...added] };
  // An entry that only turns a folder off leaves the repository with one version.
  if (added.every((draft) => configForPackage(sources, draft).skipped)) return { source, drafts };
  // Beside other packages, the whole repository needs a name.
  return { source, drafts: [{ ...first, name: first.aliases[0] }, ...added] };
}

/** A package that gets no changelog although no config says so has a file that only points elsewhere. */
function pointerWarnings(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
  packages: readonly Package[],
): string[] {
  const folders = packages.filter(({ changelog, skipped }, at) =>
    changelog === undefined && !skipped && configForPackage(sources, drafts[at]).changelog !== false
  ).map(({ path }) => path === "." ? "the repository's root" : path);
  if (folders.length === 0 || !sources.release.commit) return [];
  return [
    `the changelog in ${firstFew(folders)} only points to notes elsewhere, and is left alone; ` +
    "set changelog.file to its name to write it, or to false",
  ];
}

export async function loadProject(
  repository: Repository,
  ownConfig: Config,
  view: ProjectView = {},
): Promise<Project> {
  const sources = await withTaggedFolders(await readSources(repository, ownConfig, view));
  const { source, drafts } = await findPackages(sources);
  refuseTooMany("packages", drafts.length, "list those that you release under packages in the config");
  const listed = releaseFilesByPackage(sources, drafts);
  const tagged = await withTags(sources, withTagFormats(sources, drafts));
  const folders = new Set(tagged.map(({ path }) => path));
  const members = await Promise.all(tagged.map((draft) => divideMembers(sources, draft, folders)));
  const goModules = await findGoModules(sources, tagged[0]);
  const packages = await Promise.all(tagged.map((draft, at) => {
    const parts = { listed: listed.get(draft.path) ?? [], members: members[at], goModules };
    return buildPackage(sources, draft, parts);
  }));

  const { files, head, isPast, config, release, tags, tagNames, tools } = sources;
  const unchanged = await findUnchangedManifests(sources, packages);
  return {
    ...{ files, head, isPast, config, source, packages, tags, tagNames },
    release: { ...release, "exclude-files": [...release["exclude-files"], ...unchanged] },
    groups: findGroups(sources, packages),
    unversioned: members.flatMap(({ apart }) => apart),
    pendingChanges: tools?.pendingChanges,
    toolsWithCode: tools?.toolsWithCode ?? [],
    warnings: [
      ...tools?.warnings ?? [],
      ...pointerWarnings(sources, tagged, packages),
      ...goModuleWarnings(goModules),
    ],
  };
}
