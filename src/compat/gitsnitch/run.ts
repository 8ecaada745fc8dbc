// `as gitsnitch`
import { Failure, type FailureCode } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo, readFolder, writeAtomically } from "../../host/files.ts";
import { print, printError, wantsColour } from "../../host/terminal.ts";
import { readMessageFile } from "../../lint/message.ts";
import { VIEWS } from "../../rules/assertions/views.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { VERSION } from "../../version.ts";
import { findForeign, type Foreign } from "../detect.ts";
import { lintAll } from "../run.ts";
import { applyForeignConfig } from "../translation.ts";
import { type GitsnitchConfig, loadGitsnitch } from "./config.ts";
import { environment, type GitsnitchOptions, keyAndValue, type Scope, scopeOf } from "./inputs.ts";
import { GITSNITCH_VERSION, reportOf, reportText, type Violation } from "./report.ts";
import { ruleNameOf, translateGitsnitch } from "./translate.ts";

/** 2 is from gitsnitch's argument parser. */
const EXIT_BY_CODE: Partial<Record<FailureCode, number>> = {
  "bad-arguments": 2,
  "git-not-found": 253,
  "git-not-started": 254,
};

export function gitsnitchExitCode({ kind, code }: Failure): number {
  return (code && EXIT_BY_CODE[code]) ?? (kind === "config" ? 252 : kind === "bug" ? 255 : 251);
}

function configFile(given: string | undefined, folder: string): Foreign | undefined {
  if (given !== undefined) return { tool: "gitsnitch", path: given };
  return findForeign([{ folder, names: fileInfo(folder)?.kind === "folder" ? readFolder(folder) : [] }], [
    "gitsnitch",
  ])[0];
}

/** The config with the flags that overrule it. */
async function findGitsnitchConfig(flags: GitsnitchOptions, folder: string): Promise<GitsnitchConfig> {
  const [on, off] = [flags["violation-severity-as-exit-code"], flags["no-violation-severity-as-exit-code"]];
  if (on && off) {
    throw new Failure("usage", "--violation-severity-as-exit-code cannot be used with its opposite", {
      code: "bad-arguments",
    });
  }
  const meta = flags["custom-meta"].map((entry) => keyAndValue("--custom-meta", entry));
  const config = await loadGitsnitch(configFile(flags.config, folder), flags.preset);
  if (config.assertions.length === 0) {
    throw new Failure("config", "there are no assertions; give a config or a preset");
  }
  return {
    ...config,
    custom_meta: { ...config.custom_meta, ...Object.fromEntries(meta) },
    violation_severity_as_exit_code: on || (!off && config.violation_severity_as_exit_code),
  };
}

/** Oldest commit first, and then in the order of the assertions. */
async function violationsIn({ source }: Scope, config: GitsnitchConfig): Promise<Violation[]> {
  // The report renders the banners itself, with every violation in view.
  const assertions = config.assertions.map((assertion) => ({ ...assertion, banner: "" }));
  const { policy } = await applyForeignConfig(await translateGitsnitch({ ...config, assertions }));
  const named = config.assertions.map((assertion) => [ruleNameOf(assertion), assertion] as const);
  const input = "file" in source ? readMessageFile(source.file, await cleanupSettings({})) : source;
  const found: Violation[][] = [];
  await lintAll(input, policy, {}, ({ input, commit, findings }) => {
    const sha = input.sha ?? "staged";
    if (input.oversized) throw new Failure("state", `commit ${sha}: ${findings[0].message}`);
    const broken = named.filter(([name]) => findings.some(({ rule }) => rule === name));
    found.push(broken.map(([, assertion]) => ({ assertion, sha, title: VIEWS.title.read(commit, input) })));
  });
  return found.reverse().flat();
}

/** Checks what the flags choose, prints the report, and returns gitsnitch's exit code. */
export async function runGitsnitch(flags: GitsnitchOptions): Promise<number | void> {
  if (flags.version) return print(`gitsnitch ${GITSNITCH_VERSION} (commitwright ${VERSION})\n`);
  const { "output-format": format, "gitsnitch-json": artifact } = flags;
  if (artifact === "-") throw new Failure("state", '--gitsnitch-json takes a real file, not "-"');
  const { root, gitFolder } = await layoutOf({});
  const variable = environment(flags["env-prefix"], flags["remap-env-var"]);
  const scope = scopeOf(flags, variable, gitFolder);
  if (flags.verbose) printError(`checking ${printable(scope.range)}\n`);
  const config = await findGitsnitchConfig(flags, variable("CONFIG_ROOT") ?? root ?? gitFolder);
  const report = await reportOf(await violationsIn(scope, config), config, scope.range);
  if (artifact !== undefined) writeAtomically(artifact, `${printableJson(report, 2)}\n`);
  print(
    format.startsWith("json")
      ? `${printableJson(report, format === "json" ? 2 : 0)}\n`
      : reportText(report, format === "text-decorative" && wantsColour(1)),
  );
  return config.violation_severity_as_exit_code ? report.max_violation_severity : 0;
}
