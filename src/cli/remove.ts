import { Failure } from "../failure.ts";
import { uninstall } from "../hooks/remove.ts";
import { repositoryOf } from "../setup/setup.ts";
import { defineCommand, toggle } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

export default defineCommand({
  brief: "Uninstall the git hooks, and restore the previous ones",
  details: "The config, the journal and rejected messages stay, unless --all is given.",
  examples: [["", "Stop checking in this repository"], [
    "--all --yes",
    "Also delete the config and the journal, without asking",
  ]],
  flags: {
    all: toggle("Also delete the config, the journal and rejected messages, after asking"),
    yes: toggle("Do not ask", "y"),
    global: toggle("Uninstall from git's template folder and a global core.hooksPath"),
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    if (flags.all && flags.global) throw new Failure("usage", "--all and --global cannot be used together");
    await uninstall(repositoryOf(flags), flags);
  },
});
