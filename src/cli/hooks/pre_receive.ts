import { lintPush, parseUpdates, type Update } from "../../hooks/push.ts";
import { tell } from "../../host/terminal.ts";
import { readMessageText } from "../../lint/message.ts";
import { defineCommand } from "../command.ts";
import { loadServerSetup } from "./server.ts";

export default defineCommand({
  brief: "On a server, refuse a push that brings a bad commit",
  examples: [["", "As git calls it, with the refs on standard input"]],
  async run() {
    const updates = parseUpdates(readMessageText(0), "pre-receive");
    const { repository, policy } = await loadServerSetup({});
    // Only refs that were themselves checked vouch for a commit. Where rules depend on the branch, a commit
    // that passed on one branch is judged again when it reaches another, unless the default branch has it.
    const known = ([{ ref, before }]: readonly Update[]): string[] =>
      policy.needs.branch && (before !== undefined && ref.startsWith("refs/heads/"))
        ? ["HEAD"]
        : ["--branches", "--tags"];
    if (await lintPush(repository, { ...policy, shared: true }, updates, known)) return 0;
    tell('The server refuses this push. Reword with "git rebase --interactive", and push again.\n');
    return 1;
  },
});
