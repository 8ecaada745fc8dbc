import { lintPush, parseUpdates, type RefUpdate } from "../../hooks/push.ts";
import { printError } from "../../host/terminal.ts";
import { readMessageText } from "../../lint/message.ts";
import { loadServerSetup } from "../../setup/server.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  brief: "On a server, refuse a push that brings a bad commit",
  examples: [["", "As git calls it, with the refs on standard input"]],
  async run() {
    const updates = parseUpdates(readMessageText(0), "pre-receive");
    const { repository, policy } = await loadServerSetup({});
    // Only refs that were themselves checked vouch for a commit. Where rules depend on the branch, a commit
    // that passed on one branch is linted again when it reaches another, unless the default branch has it.
    const known = ([{ ref, before }]: readonly RefUpdate[]): string[] =>
      policy.needs.branch && (before !== undefined && ref.startsWith("refs/heads/"))
        ? ["HEAD"]
        : ["--branches", "--tags"];
    if (await lintPush(repository, { ...policy, shared: true }, updates, known)) return 0;
    printError('The server refuses this push. Reword with "git rebase --interactive", and push again.\n');
    return 1;
  },
});
