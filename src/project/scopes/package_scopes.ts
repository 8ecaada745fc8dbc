// The project's packages, by the names that commits give as scopes.
import type { Config } from "../../config/config.ts";
import type { Repository } from "../../git/git.ts";
import { basename } from "../../host/paths.ts";
import type { ProjectFiles } from "../files.ts";
import { loadProject } from "../project.ts";
import { findMembers } from "../workspaces.ts";

export interface PackageScope {
  /** The usual one first: "till" for the package "@shop/till", then its full name and its folder's. */
  readonly names: readonly string[];
  /** From the repository's root. */
  readonly path: string;
}

/** The packages that are released and, unless the config lists those, every other member of the workspace. */
export async function packageScopes(
  repository: Repository,
  config: Config,
  ofCommit?: ProjectFiles,
): Promise<PackageScope[]> {
  const { source, packages, files } = await loadProject(repository, config, { files: ofCommit });
  const members = source === "config" ? [] : await findMembers(files);
  const privatePaths = new Set(members.filter((member) => member.private).map(({ path }) => path));
  // Published packages come first, since a long list of scopes is shown only in part.
  const all = [...packages.flatMap((pkg) => [pkg, ...pkg.members]), ...members]
    .sort((a, b) => Number(privatePaths.has(a.path)) - Number(privatePaths.has(b.path)));
  const byPath = new Map<string, string[]>();
  for (const { name, path } of all) {
    if (name !== undefined) byPath.set(path, [...byPath.get(path) ?? [], name.replace(/^.*[/:]/, ""), name]);
  }
  return [...byPath].map(([path, names]) => ({
    path,
    names: [...new Set(path === "." ? names : [...names, basename(path)])],
  }));
}
