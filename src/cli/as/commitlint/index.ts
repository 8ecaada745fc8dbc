import type { CommitlintOptions } from "../../../compat/commitlint/input.ts";
import { Modules } from "../../../compat/commitlint/modules.ts";
import { COMMITLINT_FAILED, runCommitlint } from "../../../compat/commitlint/run.ts";
import { runCommand } from "../../arguments.ts";
import { defineCommand } from "../../command.ts";
import { defineCompatCommand, ownConfigLoader } from "../compat_command.ts";
import { FLAGS, flagsFrom, parseFlags } from "./flags.ts";

function run(flags: CommitlintOptions): Promise<number | void> {
  const options = { repository: flags.cwd || undefined, "no-config-code": flags["no-config-code"] };
  return runCommitlint(flags, ownConfigLoader(options));
}

const command = defineCommand({
  brief: "Run as commitlint",
  details: "Reads standard input if given no file or range. Exits 1 on errors, and 9 if there are no rules.",
  examples: [['--edit "$1"', "In a commit-msg hook"], [
    "--from origin/main --to HEAD",
    "Check the commits of this branch",
  ]],
  flags: FLAGS,
  run,
});

export default defineCompatCommand("commitlint", command, () => COMMITLINT_FAILED, async (name, args) => {
  const flags = parseFlags(args);
  if (flags.help) return await runCommand(name, command, ["--help"]);
  if (!flags.options) return await run(flags);
  const { data } = await new Modules(flags["no-config-code"]).read(flags.options);
  return await run({ ...flagsFrom(data), ...flags });
});
