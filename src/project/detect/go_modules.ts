// Modules in folders of a repository that has one version. Go finds each under tags that start with its folder.
import { firstFew } from "../../text/wording.ts";
import { requiredTagPrefix } from "../version_files/manifests.ts";
import type { ProjectSources } from "../sources.ts";
import { highestTag } from "../tags.ts";
import { isSameVersion } from "../version.ts";
import { nameIn, readableFamilies } from "./tag_owners.ts";
import type { TaggedDraft } from "./tagging.ts";

export interface GoModules {
  /** The tag formats of those that get each of the repository's versions, on the same commit. */
  readonly extraTags: readonly string[];
  /** The folders of those with versions of their own, which are no part of the root module. */
  readonly separate: readonly string[];
}

export async function findGoModules(
  sources: ProjectSources,
  { name, tags }: TaggedDraft,
): Promise<GoModules> {
  const { files, release, members } = sources;
  const [extraTags, separate]: string[][] = [[], []];
  if (name !== undefined || !release["detect-files"] || tags.length === 0) return { extraTags, separate };
  // In a workspace that shares its version, a module is a member like any other.
  const rootModule = members.length === 0 ? files.find(".", "go.mod") : undefined;
  // A module that the root's replaces with its folder is built into it.
  const builtIn = Array.from(
    (await files.read(rootModule ?? "")).matchAll(/=>\s*\.\/(\S+?)\/?\s/g),
    ([, path]) => path,
  );
  for (const family of readableFamilies(sources)) {
    const folder = nameIn(family);
    if (requiredTagPrefix(files, folder) !== family.prefix) continue;
    const last = highestTag(family);
    const isInStep = tags.some(({ sha, version }) =>
      sha === last.sha && isSameVersion(version, last.version)
    );
    if (isInStep) extraTags.push(`${family.prefix}{version}`);
    else if (rootModule !== undefined && !builtIn.includes(folder)) separate.push(folder);
  }
  return { extraTags, separate };
}

export function goModuleWarnings({ separate }: GoModules): string[] {
  if (separate.length === 0) return [];
  const problem = `left out, as a Go module with tags of its own: ${firstFew(separate)}`;
  return [`${problem}; to release those too, list them in packages`];
}
