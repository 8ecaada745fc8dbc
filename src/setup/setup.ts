// From options to a loaded config and policy, native or foreign.
import type { Foreign, Tool } from "../compat/detect.ts";
import { type Config, configFrom } from "../config/config.ts";
import { findConfig, searchFolders } from "../config/discover.ts";
import type { Document } from "../config/document.ts";
import { readDocument } from "../config/read.ts";
import type { Repository } from "../git/git.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";

/** Named as the flags that set them. */
export interface SetupOptions {
  readonly repository?: string;
  readonly "trust-repo"?: boolean;
  readonly config?: string;
  readonly preset?: readonly string[];
  readonly "no-config-code"?: boolean;
}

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

export function repositoryOf(options: SetupOptions): Repository {
  return { path: options.repository, trusted: options["trust-repo"] };
}

/** The config file that applies. */
interface Located {
  readonly native?: Document;
  readonly foreign?: Foreign;
  /** Other configs that were found, and do not apply. */
  readonly passedOver?: readonly Foreign[];
}

/** `-c`, else the nearest native config, else the nearest of a tool that we replace. */
export async function locateConfig({ config: given, repository }: SetupOptions): Promise<Located> {
  const folders = given === undefined ? searchFolders(repository) : [];
  const own = findConfig(folders);
  if (own !== undefined) return { native: await readDocument(own) };
  const { discoverForeign, identify } = await import("../compat/detect.ts");
  if (given !== undefined) return await identify(given);
  const [foreign, ...passedOver] = discoverForeign(folders);
  return { foreign, passedOver };
}

/** For commands that lint no message. Another linter's config means nothing to them, so it is not loaded or run. */
export async function loadNativeSetup(options: SetupOptions): Promise<Pick<Setup, "repository" | "config">> {
  return {
    repository: repositoryOf(options),
    config: await configFrom((await locateConfig(options)).native, options.preset),
  };
}

/** Finds, reads and checks the config. */
export async function loadSetup(options: SetupOptions): Promise<Setup> {
  const repository = repositoryOf(options);
  const { native, foreign, passedOver = [] } = await locateConfig(options);
  if (foreign !== undefined) {
    const { foreignSetup } = await import("./foreign.ts");
    const loaded = await foreignSetup(foreign, passedOver, options.preset ?? [], options["no-config-code"]);
    return { repository, tool: foreign.tool, ...loaded };
  }
  const config = await configFrom(native, options.preset);
  return { repository, config, policy: await compilePolicy(config) };
}
