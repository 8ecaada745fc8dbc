import { Failure } from "../failure.ts";
import { initialise } from "../hooks/init.ts";
import { defineCommand, toggle } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

const FLAGS = {
  "pre-push": toggle("Also check the commits of each push"),
  journal: toggle("Also install the journal's hooks"),
  global: toggle("Install in git's template folder, for every repository made or cloned from now on"),
  server: toggle("Install pre-receive in a bare repository, to refuse bad commits from everyone"),
  force: toggle("Install hook files even under a hook manager, or in a folder that all repositories share"),
  ...REPOSITORY_FLAGS,
};

export default defineCommand({
  brief: "Write a starter config if there is none, and install the git hooks",
  details: "Safe to repeat. A hook that is already there keeps running, before ours.",
  examples: [
    ["", "Check each message as it is committed"],
    ["--pre-push", "Check each push as well"],
    ["--server -r /srv/git/shop.git", "Refuse bad commits on the server"],
  ],
  flags: FLAGS,
  async run(flags) {
    const clash = (["global", "pre-push", "journal"] as const).find((flag) => flags[flag]);
    if (flags.server && clash) throw new Failure("usage", `--server and --${clash} cannot be used together`);
    await initialise(flags);
  },
});
