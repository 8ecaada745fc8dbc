import { printError } from "../../host/terminal.ts";
import { readMessageText } from "../../lint/message.ts";
import { loadServerSetup } from "../../setup/server.ts";
import { lintPush, parseUpdates } from "./push.ts";

/** Checks the refs on standard input, and returns whether the server may accept them. */
export async function checkIncomingPush(): Promise<boolean> {
  const updates = parseUpdates(readMessageText(0), "pre-receive");
  const { repository, policy } = await loadServerSetup({});
  // Only refs that were themselves checked vouch for a commit, and only the default branch does so for all others.
  const receiver = { known: ["--branches", "--tags"], knownToEveryBranch: ["HEAD"] };
  if (await lintPush(repository, { ...policy, shared: true }, updates, receiver)) return true;
  printError('The server refuses this push. Reword with "git rebase --interactive", and push again.\n');
  return false;
}
