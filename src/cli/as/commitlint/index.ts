import { Modules } from "../../../compat/commitlint/modules.ts";
import { COMMITLINT_FAILED, runCommitlint } from "../../../compat/commitlint/run.ts";
import { runCommand } from "../../arguments.ts";
import { defineCommand } from "../../command.ts";
import { defineCompatCommand } from "../compat_command.ts";
import { FLAGS, flagsFrom, parseFlags } from "./flags.ts";

const command = defineCommand({
  brief: "Run as commitlint",
  details: "Reads standard input if given no file or range. Exits 1 on errors, and 9 if there are no rules.",
  examples: [['--edit "$1"', "In a commit-msg hook"], [
    "--from origin/main --to HEAD",
    "Check the commits of this branch",
  ]],
  flags: FLAGS,
  run: runCommitlint,
});

export default defineCompatCommand("commitlint", command, () => COMMITLINT_FAILED, async (name, args) => {
  const flags = parseFlags(args);
  if (flags.help) return await runCommand(name, command, ["--help"]);
  if (!flags.options) return await runCommitlint(flags);
  const { data } = await new Modules(flags["no-config-code"]).read(flags.options);
  return await runCommitlint({ ...flagsFrom(data), ...flags });
});
