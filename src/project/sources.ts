// What a project's settings are worked out from: its files, its tags, and every layer of its config.
import { type Config, readSection, type ReleaseToolSettings } from "../config/config.ts";
import { release as releaseSection, type ReleaseSection } from "../config/sections/release.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { findCommit } from "../git/repository.ts";
import { readAllTags, type Tag } from "../git/tags.ts";
import { LIMITS } from "../limits.ts";
import type { Member } from "./ecosystems/ecosystem.ts";
import { type ProjectFiles, workingFiles } from "./files.ts";
import { type ConfigSides, readConfigSides } from "./config/package_config.ts";
import { groupTags, type TagFamily } from "./tags.ts";
import { findMembers } from "./workspaces.ts";

/** What to read in place of the working tree, all the tags and HEAD. */
export interface ProjectView {
  readonly files?: ProjectFiles;
  /** The repository as it was before an earlier release. */
  readonly past?: { readonly head: string; readonly tags: readonly Tag[] };
}

export interface ProjectSources {
  readonly repository: Repository;
  /** Undefined before the first commit. */
  readonly head: string | undefined;
  /** The files are those of an earlier commit, which may lack what today's config names. */
  readonly isPast: boolean;
  readonly config: Config;
  readonly sides: ConfigSides;
  readonly release: ReleaseSection;
  /** What was found of other release tools. Their settings are among the config's layers. */
  readonly tools: ReleaseToolSettings | undefined;
  /** Whether the config gives a workspace one version, or one for each member; undefined if it does not say. */
  readonly oneVersion: boolean | undefined;
  readonly files: ProjectFiles;
  readonly members: readonly Member[];
  readonly tags: readonly Tag[];
  /** Also of tags that lead to no commit. */
  readonly tagNames: readonly string[];
  /** The tags that hold a version, by prefix. */
  readonly families: ReadonlyMap<string, TagFamily>;
}

export function refuseTooMany(kind: "tags" | "packages", count: number, advice: string): void {
  if (count <= LIMITS[kind]) return;
  const problem = `this repository has ${count} ${kind}, and the limit is ${LIMITS[kind]}`;
  throw new Failure("state", `${problem}; ${advice}`);
}

/** `tag-prefix` is also short for one version, unless `fixed` says which packages share theirs. */
function asksForOneVersion({ own, translated }: ConfigSides): boolean | undefined {
  const isImplied = own.release["tag-prefix"] !== undefined && !own.release.fixed?.length;
  return own.release["one-version"] ?? (isImplied || translated.release["one-version"]);
}

export async function readSources(
  repository: Repository,
  ownConfig: Config,
  { past, ...view }: ProjectView,
): Promise<ProjectSources> {
  const [files, { tags, names: tagNames }, head] = await Promise.all([
    view.files ?? workingFiles(repository),
    past ? { tags: past.tags, names: past.tags.map(({ name }) => name) } : readAllTags(repository),
    past?.head ?? findCommit(repository, "HEAD"),
  ]);
  refuseTooMany("tags", tags.length, "run this in a clone from which the oldest tags are deleted");
  const families = groupTags(tags);
  const hasVersionTags = [...families.values()].some((family) => family.tags.length > 0);
  const tools = await ownConfig.readReleaseTools?.({ files, hasVersionTags });
  const layers = [...tools?.layers ?? [], ...ownConfig.layers];
  const config = { ...ownConfig, layers, readReleaseTools: undefined };
  const release = readSection(config, releaseSection);
  const sides = readConfigSides(config);
  return {
    ...{ repository, head, config, sides, release, tools, files, tags, tagNames, families },
    isPast: past !== undefined,
    oneVersion: asksForOneVersion(sides),
    members: release["detect-files"] ? await findMembers(files) : [],
  };
}
