import { lintPush, parseUpdates, type RefUpdate } from "../../hooks/push.ts";
import { runtime } from "../../host/runtime.ts";
import { printError } from "../../host/terminal.ts";
import { readMessageText } from "../../lint/message.ts";
import { loadSetup } from "../../setup/setup.ts";
import { defineCommand } from "../command.ts";

/** The pre-commit framework reads git's lines itself, and passes the first ref on in variables. */
function updateFromPreCommit(): RefUpdate | undefined {
  const ref = runtime.env("PRE_COMMIT_REMOTE_BRANCH");
  const after = runtime.env("PRE_COMMIT_TO_REF") ?? runtime.env("PRE_COMMIT_LOCAL_BRANCH");
  return ref === undefined ? undefined : { ref, before: runtime.env("PRE_COMMIT_FROM_REF"), after };
}

export default defineCommand({
  brief: "Check the commits that a push would add to the remote",
  examples: [["origin", "As git calls it, with the refs on standard input"]],
  operands: [
    { placeholder: "REMOTE", brief: "The remote's name", optional: true },
    { placeholder: "URL", brief: "Its address", optional: true },
  ],
  async run(_, [remote = runtime.env("PRE_COMMIT_REMOTE_NAME"), url]) {
    const relayed = updateFromPreCommit();
    const updates = relayed ? [relayed] : parseUpdates(readMessageText(0), "pre-push");
    const { repository, policy } = await loadSetup({});
    // A push to a bare address has no tracking refs of its own, so those of every remote stand in.
    const known = remote === undefined || remote === url ? "--remotes" : `--remotes=${remote}/*`;
    if (await lintPush(repository, policy, updates, () => [known])) return 0;
    printError('Nothing was pushed. Reword with "git commit --amend" or "git rebase --interactive".\n');
    return 1;
  },
});
