import { Failure } from "../failure.ts";
import { initialise } from "../hooks/init.ts";
import { defineCommand, toggle } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

const FLAGS = {
  "pre-push": toggle("Also check the commits of each push"),
  journal: toggle("Also install the journal's hooks"),
  global: toggle("Install in git's template folder, for all new repositories and clones"),
  server: toggle("Install pre-receive in a bare repository, to check everyone's pushes"),
  force: toggle("Install even under a hook manager or a global core.hooksPath"),
  ...REPOSITORY_FLAGS,
};

export default defineCommand({
  brief: "Install the git hooks, and write a config if there is none",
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
