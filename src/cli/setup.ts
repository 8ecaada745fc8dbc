// The flags that choose a repository and a config, and what they lead to.
import { type Config, configFrom } from "../config/config.ts";
import { findConfig, searchFolders } from "../config/discover.ts";
import { readDocument } from "../config/read.ts";
import type { Repository } from "../git/git.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import { type Parsed, toggle, value, values } from "./command.ts";

export const REPOSITORY_FLAGS = {
  repository: value("REPO", "Work in this repository, and look for the config there", "r"),
  "trust-repo": toggle("Trust a repository that another user owns", "T"),
};

export const SETUP_FLAGS = {
  config: value("FILE", 'Use this config; "-" reads it from standard input', "c"),
  preset: values("NAME", "Use this preset in place of the config's extends; may be repeated", "p"),
  "no-config-code": toggle(
    "Refuse a config that is code, such as commitlint.config.js, instead of running it",
  ),
  ...REPOSITORY_FLAGS,
};

export type SetupFlags = Partial<Parsed<typeof SETUP_FLAGS>>;

export interface Setup {
  readonly repository: Repository;
  readonly config: Config;
  readonly policy: Policy;
}

export function repositoryOf(flags: SetupFlags): Repository {
  return { path: flags.repository, trusted: flags["trust-repo"] };
}

/** Finds, reads and checks the config. */
export async function loadSetup(flags: SetupFlags): Promise<Setup> {
  const path = flags.config ?? findConfig(searchFolders(flags.repository));
  const config = await configFrom(path === undefined ? undefined : await readDocument(path), flags.preset);
  return { repository: repositoryOf(flags), config, policy: await compilePolicy(config) };
}
