import { gitSettings } from "../../git/repository.ts";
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
export async function checkOutgoingPush(
  remote: string | undefined = runtime.env("PRE_COMMIT_REMOTE_NAME"),
): Promise<boolean> {
  const relayed = updateFromPreCommit();
  const updates = relayed ? [relayed] : parseUpdates(readMessageText(0), "pre-push");
  const { repository, policy } = await loadSetup({});
  // A push to a bare address has no tracking refs of its own, so those of every remote stand in.
  const named = (await gitSettings(repository, "^remote\\..*\\.url$")).some(([key]) =>
    key === `remote.${remote}.url`
  );
  const known = named ? `--remotes=${remote}/*` : "--remotes";
  if (await lintPush(repository, policy, updates, { known: [known] })) return true;
  printError('Nothing was pushed. Reword with "commitwright reword" or "git rebase --interactive".\n');
  return false;
}
