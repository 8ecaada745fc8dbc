import { translateCcval } from "../../compat/ccval/translate.ts";
import { findForeign } from "../../compat/detect.ts";
import { printCommitFindings } from "../../compat/print_findings.ts";
import { searchFolders } from "../../config/discover.ts";
import { EXIT_CODES, Failure } from "../../failure.ts";
import { fileInfo } from "../../host/files.ts";
import { applyForeignConfig } from "../../setup/foreign.ts";
import { repositoryOf } from "../../setup/setup.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { INPUT_FLAGS, readInput } from "../input.ts";
import { defineCompatCommand, lintAll } from "./compat_command.ts";

const INVALID = 65;

const command = defineCommand({
  brief: "Run as ccval",
  details: "With no source, checks the last commit. Exits 65 if a message is not valid.",
  examples: [["-- origin/main..HEAD", "Check the commits of this branch"], [
    "-p strict --stdin",
    "Check one message",
  ]],
  flags: {
    config: value("PATH", "Use this config", "c"),
    preset: value("NAME", "Use the preset default or strict", "p"),
    repository: value("PATH", "Read commits from this repository", "r"),
    "trust-repo": toggle("Trust a repository that another user owns", "T"),
    stdin: INPUT_FLAGS.stdin,
    file: INPUT_FLAGS.file,
  },
  passesOn: true,
  async run({ config, preset, stdin, file, ...place }, _, logArguments) {
    const inHistory = place.repository !== undefined || place["trust-repo"] || logArguments !== undefined;
    if ([stdin, file !== undefined, inHistory].filter(Boolean).length > 1) {
      throw new Failure(
        "usage",
        "--stdin and --file cannot be used together, nor with -r, -T or git arguments",
      );
    }
    if (logArguments?.length === 0) throw new Failure("usage", 'a git argument must follow "--"');
    if (place.repository !== undefined && fileInfo(place.repository)?.kind === "file") {
      throw new Failure("usage", `${place.repository} is not a folder`);
    }
    // Unlike our own commands, ccval looks only in the current folder, even with -r.
    const [found] = config === undefined
      ? findForeign(searchFolders().slice(0, 1), ["ccval"])
      : [{ tool: "ccval", path: config } as const];
    const translation = await translateCcval(found, preset).catch((error) => {
      throw error instanceof Failure ? new Failure("config", error.message) : error;
    });
    const { policy } = await applyForeignConfig(translation);
    const repository = repositoryOf(place);
    const input = await readInput({ stdin, file, commit: undefined }, undefined, repository);
    let valid = true;
    await lintAll(input ?? { logArguments: logArguments ?? ["-1"] }, policy, repository, (result) => {
      valid &&= result.findings.length === 0;
      printCommitFindings(result);
    });
    return valid ? 0 : INVALID;
  },
});

/** To ccval, whatever git refuses to list is a usage error. */
export default defineCompatCommand(
  "ccval",
  command,
  ({ kind, message }) =>
    /^unknown revision|has no commits yet/.test(message) ? EXIT_CODES.usage : EXIT_CODES[kind],
);
