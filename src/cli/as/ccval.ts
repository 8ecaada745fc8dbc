import { ccvalExitCode, runCcval } from "../../compat/ccval/run.ts";
import { defineCommand, toggle, value } from "../command.ts";
import { INPUT_FLAGS } from "../input.ts";
import { defineCompatCommand, ownConfigLoader } from "./compat_command.ts";

const command = defineCommand({
  brief: "Run as ccval",
  details: "Checks the last commit if given no message or range. Exits 65 if a message is not valid.",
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
  run: (flags, _, logArguments) =>
    runCcval(
      { ...flags, logArguments },
      ownConfigLoader({ repository: flags.repository, "trust-repo": flags["trust-repo"] }),
    ),
});

export default defineCompatCommand("ccval", command, ccvalExitCode);
