// What is known of a package before its tags are.
import { readFolderVersions } from "../version_files/file_versions.ts";
import { baseName } from "../files.ts";
import type { Ambiguity, Package } from "../package.ts";
import type { ProjectSources } from "../sources.ts";
import type { ReleaseTag } from "../tags.ts";
import { includesVersion, type Version } from "../version.ts";
import { memberAt } from "../workspaces.ts";

/** What this many releases in a row left out, such as a package or a file, is left out on purpose. */
export const SKIPPED_RELEASES = 3;

export interface PackageDraft extends Pick<Package, "name" | "aliases" | "path" | "skipped"> {
  /** The key of the entry in our `packages` that it comes from. */
  readonly key?: string;
  /** What the config sets before and after the version in its tags. */
  readonly tagPrefix?: string;
  readonly tagSuffix?: string;
  /** The prefix if its own tags suggest none. */
  readonly defaultPrefix: string;
  /** Another tool or the ecosystem asks for `defaultPrefix`, so its siblings' tags are no example for it. */
  readonly keepsDefaultPrefix?: boolean;
  readonly manifestVersions: readonly Version[];
  /** A changelog outside its folder that lists its releases. */
  readonly changelog?: string;
  readonly ambiguity?: Ambiguity;
}

/** "core" for npm's "@shop/core" and Maven's "com.shop:core". */
export const unscoped = (name: string): string => name.replace(/^@[^/]+\/|^[\w.]+:/, "");

export function isInManifest(draft: Pick<PackageDraft, "manifestVersions">, tag: ReleaseTag): boolean {
  return includesVersion(draft.manifestVersions, tag.version);
}

export async function manifestVersionsIn(
  { files, release }: ProjectSources,
  folder: string,
): Promise<Version[]> {
  return (await readFolderVersions(files, release, folder)).flatMap(({ version }) => version ?? []);
}

/** The package in a folder. Without a name it is the whole repository. */
export async function draftAt(
  sources: ProjectSources,
  path: string,
  name: string | undefined,
): Promise<PackageDraft> {
  const { files, members, release } = sources;
  const member = members.find((each) => each.path === path) ??
    (release["detect-files"] ? await memberAt(files, path) : undefined);
  const published = member?.name ?? name ?? ".";
  return {
    name,
    aliases: [name ?? published, published, unscoped(published), baseName(path), path],
    path,
    skipped: undefined,
    defaultPrefix: name === undefined ? "v" : `${name}/v`,
    manifestVersions: await manifestVersionsIn(sources, path),
  };
}
