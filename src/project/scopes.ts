// The project's packages, by the names that commits give as scopes.
import { type Config, readSection } from "../config/config.ts";
import { packages } from "../config/sections/release.ts";
import type { Repository } from "../git/git.ts";
import { workingFiles } from "./files.ts";
import { findMembers } from "./workspaces.ts";

export interface PackageScope {
  /** The usual one first: "till" for the package "@shop/till", and then its full name. */
  readonly names: readonly string[];
  /** From the repository's root. */
  readonly path: string;
}

/** Those of the config or, if it names none, the members of the workspace, private ones too. */
export async function packageScopes(repository: Repository, config: Config): Promise<PackageScope[]> {
  const configured = Object.entries(readSection(config, packages)).map(([name, { path }]) => ({
    name,
    path,
  }));
  const found = configured.length > 0 ? configured : await findMembers(await workingFiles(repository));
  return found.map(({ name, path }) => ({ names: [...new Set([name.replace(/^.*[/:]/, ""), name])], path }));
}
