// The config for the commands that work out versions and changelogs, which must read headers as lint does.
import type { Foreign } from "../compat/detect.ts";
import { type Config, configFrom } from "../config/config.ts";
import { configuredParser } from "../config/parser.ts";
import { Failure } from "../failure.ts";
import { displayPath } from "../host/paths.ts";
import { locateConfig, repositoryOf, type Setup, type SetupOptions } from "./setup.ts";

/** Of another linter's config, only commitlint's header pattern matters here, and a release can do without. */
async function withForeignHeaders(
  config: Config,
  foreign: Foreign | undefined,
  refusesCode?: boolean,
): Promise<Config> {
  if (foreign?.tool !== "commitlint") return config;
  const native = await configuredParser(config);
  const [{ loadCommitlint }, { CommitlintParser }, { withHeaderPattern }] = await Promise.all([
    import("../compat/commitlint/load.ts"),
    import("../compat/commitlint/parser.ts"),
    import("../compat/commitlint/headers.ts"),
  ]);
  try {
    const { parser } = await loadCommitlint(foreign, { refusesCode });
    return { ...config, parse: withHeaderPattern(native, new CommitlintParser(parser)) };
  } catch (error) {
    if (!(error instanceof Failure || error instanceof SyntaxError)) throw error;
    const { printNote } = await import("./foreign.ts");
    const effect = "cannot be loaded, so headers are read without any headerPattern that it has";
    printNote(`${displayPath(foreign.path)} ${effect}: ${error.message.split("\n")[0]}`);
    return config;
  }
}

export async function loadReleaseSetup(options: SetupOptions): Promise<Pick<Setup, "repository" | "config">> {
  const { native, foreign } = await locateConfig(options);
  const config = await configFrom(native, options.preset);
  return {
    repository: repositoryOf(options),
    config: await withForeignHeaders(config, foreign, options["no-config-code"]),
  };
}
