import { findForeign, type Foreign } from "../../compat/detect.ts";
import { type GitsnitchConfig, loadGitsnitch } from "../../compat/gitsnitch/config.ts";
import { environment, keyAndValue, type Scope, scopeOf } from "../../compat/gitsnitch/inputs.ts";
import { GITSNITCH_VERSION, reportOf, reportText, type Violation } from "../../compat/gitsnitch/report.ts";
import { ruleNameOf, translateGitsnitch } from "../../compat/gitsnitch/translate.ts";
import { Failure } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo, readFolder, writeAtomically } from "../../host/files.ts";
import { print, printError, wantsColour } from "../../host/terminal.ts";
import { readMessageFile } from "../../lint/message.ts";
import { VIEWS } from "../../rules/assertions/views.ts";
import { applyForeignConfig } from "../../setup/foreign.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { VERSION } from "../../version.ts";
import { runCommand } from "../arguments.ts";
import { choice, defineCommand, type Parsed, toggle, value, values } from "../command.ts";
import { defineCompatCommand, lintAll } from "./compat_command.ts";

const FLAGS = {
  config: value("PATH", 'Use this config; "-" reads it from standard input'),
  preset: values("NAME", "Add a preset's assertions; may be repeated"),
  "commit-sha": value("SHA", "Check one commit"),
  "source-ref": value("REF", "Check the commits of this ref…"),
  "target-ref": value("REF", "…that this one does not have"),
  "validate-staged-commit": toggle("Check the staged change and COMMIT_EDITMSG"),
  "commit-msg-file": value("PATH", "Check the staged change and this message"),
  "commit-msg-source": choice(["auto"], "Where the staged message is"),
  "output-format": choice(
    ["json", "json-compact", "text-plain", "text-decorative"],
    "What to print",
    "text-decorative",
  ),
  "gitsnitch-json": value("PATH", "Also write the JSON report to a file"),
  "violation-severity-as-exit-code": toggle("Exit with the highest severity found"),
  "no-violation-severity-as-exit-code": toggle("Exit 0 whatever is found"),
  "custom-meta": values("KEY=VALUE", "Add to the report's custom_meta; may be repeated"),
  "env-prefix": value("PREFIX", "Read variables with this prefix in place of GITSNITCH_"),
  "remap-env-var": values("KEY=VARIABLE", "Read this variable in place of the key; may be repeated"),
  "default-branch": value("NAME", "Accepted and unused, as in gitsnitch"),
  verbose: toggle("Say what is being checked", "v"),
  version: toggle("Print the version", "V"),
};

type GitsnitchFlags = Parsed<typeof FLAGS>;

function configFile(given: string | undefined, folder: string): Foreign | undefined {
  if (given !== undefined) return { tool: "gitsnitch", path: given };
  return findForeign([{ folder, names: fileInfo(folder)?.kind === "folder" ? readFolder(folder) : [] }], [
    "gitsnitch",
  ])[0];
}

/** The config with the flags that overrule it. */
async function configOf(flags: GitsnitchFlags, folder: string): Promise<GitsnitchConfig> {
  const [on, off] = [flags["violation-severity-as-exit-code"], flags["no-violation-severity-as-exit-code"]];
  if (on && off) {
    throw new Failure("usage", "--violation-severity-as-exit-code cannot be used with its opposite");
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
  const { policy } = await applyForeignConfig(await translateGitsnitch(config));
  const named = config.assertions.map((assertion) => [ruleNameOf(assertion), assertion] as const);
  // The report renders the banners itself, with every violation in view.
  const rules = policy.rules.map((rule) => ({ ...rule, banner: undefined }));
  const input = "file" in source ? readMessageFile(source.file, await cleanupSettings({})) : source;
  const found: Violation[][] = [];
  await lintAll(input, { ...policy, rules }, {}, ({ input, commit, findings }) => {
    const sha = input.sha ?? "staged";
    if (input.oversized) throw new Failure("state", `commit ${sha}: ${findings[0].message}`);
    const broken = named.filter(([name]) => findings.some(({ rule }) => rule === name));
    found.push(broken.map(([, assertion]) => ({ assertion, sha, title: VIEWS.title.read(commit, input) })));
  });
  return found.reverse().flat();
}

const command = defineCommand({
  brief: "Run as gitsnitch",
  details:
    "Exits 0, or with the highest severity if asked to. 251 to 255 mean that the check could not be made.",
  examples: [["--preset forbid-wip --commit-sha HEAD", "Check one commit"], [
    "--source-ref HEAD --target-ref origin/main --output-format json",
    "Check a branch, and print JSON",
  ]],
  flags: FLAGS,
  async run(flags) {
    if (flags.version) return print(`gitsnitch ${GITSNITCH_VERSION} (commitwright ${VERSION})\n`);
    const { "output-format": format, "gitsnitch-json": artifact } = flags;
    if (artifact === "-") throw new Failure("state", '--gitsnitch-json takes a real file, not "-"');
    const { root, gitFolder } = await layoutOf({});
    const variable = environment(flags["env-prefix"], flags["remap-env-var"]);
    const scope = scopeOf(flags, variable, gitFolder);
    if (flags.verbose) printError(`checking ${printable(scope.range)}\n`);
    const config = await configOf(flags, variable("CONFIG_ROOT") ?? root ?? gitFolder);
    const report = await reportOf(await violationsIn(scope, config), config, scope.range);
    if (artifact !== undefined) writeAtomically(artifact, `${printableJson(report, 2)}\n`);
    print(
      format.startsWith("json")
        ? `${printableJson(report, format === "json" ? 2 : 0)}\n`
        : reportText(report, format === "text-decorative" && wantsColour(1)),
    );
    return config.violation_severity_as_exit_code ? report.max_violation_severity : 0;
  },
});

function exitCodeOf({ kind, message }: Failure): number {
  if (message.startsWith("git was not found")) return 253;
  if (message.startsWith("cannot run git")) return 254;
  if (kind === "usage") return /--help"\)$|its opposite$/.test(message) ? 2 : 251;
  return kind === "config" ? 252 : kind === "bug" ? 255 : 251;
}

/** gitsnitch counts these switches, so it lets them be repeated. */
function withoutRepeats(args: readonly string[]): string[] {
  return args.map((word) => /^-v+$/.test(word) ? "--verbose" : word)
    .filter((word, index, all) =>
      !/^--(?:verbose|.*-as-exit-code)$/.test(word) || all.indexOf(word) === index
    );
}

export default defineCompatCommand(
  "gitsnitch",
  command,
  exitCodeOf,
  (name, args) => runCommand(name, command, withoutRepeats(args)),
);
