import { runtime } from "../../host/runtime.ts";
import { printError } from "../../host/terminal.ts";
import { readMessageText } from "../../lint/message.ts";
import { loadSetup } from "../../setup/setup.ts";
import { lintPush, parseUpdates, type RefUpdate } from "./push.ts";

/** The pre-commit framework reads git's lines itself, and passes the first ref on in variables. */
function updateFromPreCommit(): RefUpdate | undefined {
  const ref = runtime.env("PRE_COMMIT_REMOTE_BRANCH");
  const after = runtime.env("PRE_COMMIT_TO_REF") ?? runtime.env("PRE_COMMIT_LOCAL_BRANCH");
  return ref === undefined ? undefined : { ref, before: runtime.env("PRE_COMMIT_FROM_REF"), after };
}

/** Checks the refs on standard input, and returns whether the push may go on. */
export async function checkOutgoingPush(operands: readonly string[]): Promise<boolean> {
  const [remote = runtime.env("PRE_COMMIT_REMOTE_NAME"), url = runtime.env("PRE_COMMIT_REMOTE_URL")] =
    operands;
  const relayed = updateFromPreCommit();
  const updates = relayed ? [relayed] : parseUpdates(readMessageText(0), "pre-push");
  const { repository, policy } = await loadSetup({});
  // A push to a bare address has no tracking refs of its own, so those of every remote stand in.
  const known = remote === undefined || remote === url ? "--remotes" : `--remotes=${remote}/*`;
  if (await lintPush(repository, policy, updates, { known: [known] })) return true;
  printError('Nothing was pushed. Reword with "git commit --amend" or "git rebase --interactive".\n');
  return false;
}
