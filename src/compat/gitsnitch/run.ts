// `as gitsnitch`
import { Failure, type FailureCode } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo, readFolder, writeAtomically } from "../../host/files.ts";
import { print, printError, wantsColour } from "../../host/terminal.ts";
import { readMessageFile } from "../../lint/message.ts";
import { VIEWS } from "../../rules/assertions/views.ts";
import type { Policy } from "../../rules/policy.ts";
import type { Finding } from "../../rules/rule.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { VERSION } from "../../version.ts";
import { findForeign, type Foreign } from "../detect.ts";
import { findOwnPolicy, type OwnConfigLoader } from "../own_config.ts";
import { lintAll } from "../run.ts";
import { applyForeignConfig } from "../translation.ts";
import { type GitsnitchConfig, loadGitsnitch } from "./config.ts";
import { environment, type GitsnitchOptions, keyAndValue, type Scope, scopeOf } from "./inputs.ts";
import { GITSNITCH_VERSION, type ReportedAssertion, reportOf, reportText, type Violation } from "./report.ts";
import { ruleNameOf, translateGitsnitch, verbatim } from "./translate.ts";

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

/** What the report needs to know of commitwright's config. */
async function standInFor({ bands }: Policy): Promise<GitsnitchConfig> {
  const severity_bands = {
    Fatal: bands.fatal,
    Error: bands.error,
    Warning: bands.warning,
    Information: bands.info,
  };
  return { ...await loadGitsnitch(undefined), severity_bands };
}

/** The config with the flags that overrule it. */
async function findGitsnitchConfig(
  flags: GitsnitchOptions,
  file: Foreign | undefined,
  own: Policy | undefined,
): Promise<GitsnitchConfig> {
  const [on, off] = [flags["violation-severity-as-exit-code"], flags["no-violation-severity-as-exit-code"]];
  if (on && off) {
    throw new Failure("usage", "--violation-severity-as-exit-code cannot be used with its opposite", {
      code: "bad-arguments",
    });
  }
  const meta = flags["custom-meta"].map((entry) => keyAndValue("--custom-meta", entry));
  const config = own ? await standInFor(own) : await loadGitsnitch(file, flags.preset);
  if (own === undefined && config.assertions.length === 0) {
    throw new Failure("config", "there are no assertions; give a config or a preset");
  }
  return {
    ...config,
    custom_meta: { ...config.custom_meta, ...Object.fromEntries(meta) },
    violation_severity_as_exit_code: on || (!off && config.violation_severity_as_exit_code),
  };
}

interface Checker {
  readonly policy: Policy;
  brokenAssertions(findings: readonly Finding[]): ReportedAssertion[];
}

async function gitsnitchChecker(config: GitsnitchConfig): Promise<Checker> {
  // The report renders the banners itself, with every violation in view.
  const assertions = config.assertions.map((assertion) => ({ ...assertion, banner: "" }));
  const { policy } = await applyForeignConfig(await translateGitsnitch({ ...config, assertions }));
  const named = config.assertions.map((assertion) => [ruleNameOf(assertion), assertion] as const);
  return {
    policy,
    brokenAssertions: (findings) =>
      named.filter(([name]) => findings.some(({ rule }) => rule === name)).map(([, assertion]) => assertion),
  };
}

/** Each rule of commitwright's config is reported as an assertion, once for a commit. */
function ownChecker(policy: Policy): Checker {
  return {
    policy,
    brokenAssertions: (findings) =>
      findings.filter(({ rule }, index) => findings.findIndex((other) => other.rule === rule) === index)
        .map(({ rule, message, severity, hint, banner = "" }) => (
          { alias: rule, description: message, severity, hint, banner: verbatim(banner) }
        )),
  };
}

/** Oldest commit first, and then in the order of the assertions. */
async function violationsIn({ source }: Scope, { policy, brokenAssertions }: Checker): Promise<Violation[]> {
  const input = "file" in source ? readMessageFile(source.file, await cleanupSettings({})) : source;
  const found: Violation[][] = [];
  await lintAll(input, policy, {}, ({ input, commit, findings }) => {
    const sha = input.sha ?? "staged";
    if (input.oversized) throw new Failure("state", `commit ${sha}: ${findings[0].message}`);
    found.push(
      brokenAssertions(findings).map((assertion) => ({
        assertion,
        sha,
        title: VIEWS.title.read(commit, input),
      })),
    );
  });
  return found.reverse().flat();
}

/** Checks what the flags choose, prints the report, and returns gitsnitch's exit code. */
export async function runGitsnitch(
  flags: GitsnitchOptions,
  loadOwn: OwnConfigLoader,
): Promise<number | void> {
  if (flags.version) return print(`gitsnitch ${GITSNITCH_VERSION} (commitwright ${VERSION})\n`);
  const { "output-format": format, "gitsnitch-json": artifact } = flags;
  if (artifact === "-") throw new Failure("state", '--gitsnitch-json takes a real file, not "-"');
  const { root, gitFolder } = await layoutOf({});
  const variable = environment(flags["env-prefix"], flags["remap-env-var"]);
  const scope = scopeOf(flags, variable, gitFolder);
  if (flags.verbose) printError(`checking ${printable(scope.range)}\n`);
  const folder = variable("CONFIG_ROOT") ?? root ?? gitFolder;
  const file = configFile(flags.config, folder);
  const rulesFlag = flags.preset.length > 0 ? "--preset" : undefined;
  const own = await findOwnPolicy({ folder, given: flags.config, found: file?.path, rulesFlag }, loadOwn);
  const config = await findGitsnitchConfig(flags, file, own);
  const checker = own ? ownChecker(own) : await gitsnitchChecker(config);
  const report = await reportOf(await violationsIn(scope, checker), config, scope.range);
  if (artifact !== undefined) writeAtomically(artifact, `${printableJson(report, 2)}\n`);
  print(
    format.startsWith("json")
      ? `${printableJson(report, format === "json" ? 2 : 0)}\n`
      : reportText(report, format === "text-decorative" && wantsColour(1)),
  );
  if (config.violation_severity_as_exit_code) return report.max_violation_severity;
  // Our config has no key for gitsnitch's exit code, and a check that used to fail must not start to pass.
  const fails = own !== undefined && report.max_violation_severity >= own.bands.error;
  return fails && !flags["no-violation-severity-as-exit-code"] ? 1 : 0;
}
