import { gitsnitchExitCode, runGitsnitch } from "../../compat/gitsnitch/run.ts";
import { runCommand } from "../arguments.ts";
import { choice, defineCommand, toggle, value, values } from "../command.ts";
import { defineCompatCommand, ownConfigLoader } from "./compat_command.ts";

const FLAGS = {
  config: value("PATH", 'Use this config; "-" reads it from standard input'),
  preset: values("NAME", "Add a preset's assertions; repeatable"),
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
  "custom-meta": values("KEY=VALUE", "Add to the report's custom_meta; repeatable"),
  "env-prefix": value("PREFIX", "Read variables with this prefix in place of GITSNITCH_"),
  "remap-env-var": values("KEY=VARIABLE", "Read this variable in place of the key; repeatable"),
  "default-branch": value("NAME", "Accepted and unused, as in gitsnitch"),
  verbose: toggle("Say what is being checked", "v"),
  version: toggle("Print the version", "V"),
};

const command = defineCommand({
  brief: "Run as gitsnitch",
  details:
    "Exits 0, or with the highest severity if asked to. 251 to 255 mean that the check could not be made.",
  examples: [["--preset forbid-wip --commit-sha HEAD", "Check one commit"], [
    "--source-ref HEAD --target-ref origin/main --output-format json",
    "Check a branch, and print JSON",
  ]],
  flags: FLAGS,
  run: (flags) => runGitsnitch(flags, ownConfigLoader()),
});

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
  gitsnitchExitCode,
  (name, args) => runCommand(name, command, withoutRepeats(args)),
);
