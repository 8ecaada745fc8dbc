// The flags that choose a repository and a config, and what they lead to.
import type { Foreign, Tool } from "../compat/detect.ts";
import { type Config, configFrom } from "../config/config.ts";
import { findConfig, searchFolders } from "../config/discover.ts";
import type { Document } from "../config/document.ts";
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
  /** For another tool's config, its native equivalent. */
  readonly config: Config;
  readonly policy: Policy;
  /** The tool that the config was written for, if not ours. */
  readonly tool?: Tool;
  /** What the policy does that `config` does not show. */
  readonly unexpressed?: readonly string[];
}

export function repositoryOf(flags: SetupFlags): Repository {
  return { path: flags.repository, trusted: flags["trust-repo"] };
}

/** The config file that applies. */
interface Located {
  readonly native?: Document;
  readonly foreign?: Foreign;
  /** Other configs that were found, and do not apply. */
  readonly passedOver?: readonly Foreign[];
}

/** `-c`, else the nearest native config, else the nearest of a tool that we replace. */
async function locateConfig({ config: given, repository }: SetupFlags): Promise<Located> {
  const folders = given === undefined ? searchFolders(repository) : [];
  const own = findConfig(folders);
  if (own !== undefined) return { native: await readDocument(own) };
  const { discoverForeign, identify } = await import("../compat/detect.ts");
  if (given !== undefined) return await identify(given);
  const [foreign, ...passedOver] = discoverForeign(folders);
  return { foreign, passedOver };
}

/** For commands that judge no message. Another linter's config means nothing to them, so it is not loaded or run. */
export async function loadNativeSetup(flags: SetupFlags): Promise<Pick<Setup, "repository" | "config">> {
  return { repository: repositoryOf(flags), config: await configFrom((await locateConfig(flags)).native) };
}

/** Finds, reads and checks the config. */
export async function loadSetup(flags: SetupFlags): Promise<Setup> {
  const repository = repositoryOf(flags);
  const { native, foreign, passedOver = [] } = await locateConfig(flags);
  if (foreign !== undefined) {
    const { foreignSetup } = await import("./compat/foreign.ts");
    return { repository, tool: foreign.tool, ...await foreignSetup(foreign, passedOver, flags) };
  }
  const config = await configFrom(native, flags.preset);
  return { repository, config, policy: await compilePolicy(config) };
}
