// The config for the commands that work out versions and changelogs, which must read headers as lint does.
import { type Config, configFrom, originOf } from "../config/config.ts";
import { configuredParser } from "../config/parser.ts";
import type { Foreign } from "../config/tools.ts";
import { Failure } from "../failure.ts";
import { displayPath, resolve } from "../host/paths.ts";
import { inFolder } from "../host/working_folder.ts";
import { loggingToStandardError, withReleaseTools } from "./release_tools.ts";
import { locateConfig, noteShadowedConfigs, repositoryOf, type Setup, type SetupOptions } from "./setup.ts";

/** Of another linter's config, only commitlint's header pattern matters here, and a release can do without. */
export async function withForeignHeaders(
  config: Config,
  foreign: Foreign,
  { repository, "no-config-code": refusesCode }: SetupOptions,
): Promise<Config> {
  const native = await configuredParser(config);
  const [{ loadCommitlint }, { CommitlintParser }, { withHeaderPattern }] = await Promise.all([
    import("../compat/commitlint/load.ts"),
    import("../compat/commitlint/parser.ts"),
    import("../compat/commitlint/headers.ts"),
  ]);
  try {
    const path = resolve(foreign.path);
    const load = () => loggingToStandardError(() => loadCommitlint({ ...foreign, path }, { refusesCode }));
    const { parser } = await (repository === undefined ? load() : inFolder(repository, load));
    return { ...config, parse: withHeaderPattern(native, new CommitlintParser(parser)) };
  } catch (error) {
    if (!(error instanceof Failure || error instanceof SyntaxError)) throw error;
    const { printNote } = await import("../compat/translation.ts");
    const effect = "cannot be loaded, so headers are read without any headerPattern that it has";
    printNote(`${displayPath(foreign.path)} ${effect}: ${error.message.split("\n")[0]}`);
    return config;
  }
}

export async function loadReleaseSetup(options: SetupOptions): Promise<Pick<Setup, "repository" | "config">> {
  const { native, foreign, linterConfig } = await locateConfig(options);
  const config = { ...await configFrom(native, options.preset), linterConfig };
  await noteShadowedConfigs(config, options);
  // As in lint, header.prefix takes the place of a pattern that comes through `extends`.
  const parents = originOf(config, ["header", "prefix"]) ? [] : config.foreign ?? [];
  const commitlint = (foreign ? [foreign] : parents).findLast(({ tool }) => tool === "commitlint");
  const repository = repositoryOf(options);
  const withHeaders = commitlint ? await withForeignHeaders(config, commitlint, options) : config;
  return {
    repository,
    config: withReleaseTools(repository, withHeaders, { runsCode: !options["no-config-code"] }),
  };
}
