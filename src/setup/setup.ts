// From options to a loaded config and policy, native or foreign.
import type { ConfigCache } from "../config/cache.ts";
import {
  type Config,
  configFrom,
  configuresLinting,
  extendsEntry,
  type Translator,
} from "../config/config.ts";
import { findConfig, searchFolders } from "../config/discover.ts";
import { type Document } from "../config/document.ts";
import { readDocument } from "../config/read.ts";
import type { Foreign, Tool } from "../config/tools.ts";
import type { Repository } from "../git/git.ts";
import { printError } from "../host/terminal.ts";
import type { PackageScope } from "../project/scopes/package_scopes.ts";
import { compilePolicy, type Policy } from "../rules/policy.ts";
import { printable } from "../text/printable.ts";
import type { ForeignParent } from "./foreign.ts";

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
  readonly linterConfig?: Config["linterConfig"];
}

/** `-c`, else the nearest native config, else the nearest of a tool that we replace. */
export async function locateConfig(
  { config: given, repository }: SetupOptions,
  cache?: ConfigCache,
): Promise<Located> {
  const folders = given === undefined ? searchFolders(repository) : [];
  const own = findConfig(folders);
  if (own !== undefined) return { native: await (cache ? cache.read(own) : readDocument(own)) };
  const { discoverForeign, identify } = await import("../compat/detect.ts");
  if (given !== undefined) return await identify(given);
  const [foreign, ...passedOver] = discoverForeign(folders);
  return { foreign, passedOver, linterConfig: foreign && extendsEntry(folders.at(-1)!.folder, foreign.path) };
}

/** For commands that lint no message. Another linter's config means nothing to them, so it is not loaded or run. */
export async function loadNativeSetup(options: SetupOptions): Promise<Pick<Setup, "repository" | "config">> {
  const { native, linterConfig } = await locateConfig(options);
  return {
    repository: repositoryOf(options),
    config: { ...await configFrom(native, options.preset), linterConfig },
  };
}

function withPackages(own: Config, repository: Repository): Config {
  const readReleaseTools: Config["readReleaseTools"] = async (project) => {
    const { withReleaseTools } = await import("./release_tools.ts");
    return withReleaseTools(repository, own, { runsCode: false, packagesOnly: true }).readReleaseTools!(
      project,
    );
  };
  const config = { ...own, readReleaseTools };
  let found: Promise<PackageScope[]> | undefined;
  const today = (): Promise<PackageScope[]> =>
    found ??= import("../project/scopes/package_scopes.ts").then(({ packageScopes }) =>
      packageScopes(repository, config)
    );
  return {
    ...config,
    packageNames: async () => (await today()).map(({ names }) => names),
    scopeHistory: async () =>
      (await import("../project/scopes/scope_history.ts")).scopeHistory(repository, config, await today()),
  };
}

/** A config that says nothing of linting was hardly meant to replace the linter's config beside it. */
export async function noteShadowedConfigs(config: Config, options: SetupOptions): Promise<void> {
  if (config.file === undefined || configuresLinting(config) || options.config !== undefined) return;
  const { shadowedConfigWarnings } = await import("./warnings.ts");
  for (const line of shadowedConfigWarnings(config, options.repository)) {
    printError(`note: ${printable(line)}\n`);
  }
}

/** Finds, reads and checks the config. With `quiet`, the caller reports the configs that it turns off. */
export async function loadSetup(
  options: SetupOptions,
  { quiet, cache }: { quiet?: boolean; cache?: ConfigCache } = {},
): Promise<Setup> {
  const repository = repositoryOf(options);
  const { native, foreign, passedOver = [], linterConfig } = await locateConfig(options, cache);
  const foreignOptions = { refusesCode: options["no-config-code"], folder: options.repository };
  if (foreign !== undefined) {
    const { foreignSetup } = await import("./foreign.ts");
    const loaded = await foreignSetup(foreign, passedOver, options.preset ?? [], foreignOptions);
    return { repository, tool: foreign.tool, ...loaded, config: { ...loaded.config, linterConfig } };
  }
  const parents: ForeignParent[] = [];
  const translate: Translator = async (parent, overPreset) => {
    parents.push(await (await import("./foreign.ts")).loadForeignParent(parent, overPreset, foreignOptions));
    return parents.at(-1)!.layer;
  };
  const config = withPackages(await configFrom(native, options.preset, translate), repository);
  if (!quiet) await noteShadowedConfigs(config, options);
  if (!quiet && options.preset?.length) {
    (await import("./warnings.ts")).notePresetFlags(config, options.preset);
  }
  if (parents.length === 0) return { repository, config, policy: await compilePolicy(config) };
  const policy = await (await import("./foreign.ts")).compileWithParents(config, parents);
  return {
    repository,
    config,
    policy,
    unexpressed: parents.flatMap(({ translation }) => translation.draft.unexpressed),
  };
}
