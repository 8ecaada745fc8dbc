// This runs for every commit, so what only a faulty message needs is loaded on demand.
import { CONFIG_CACHE_FILE, ConfigCache } from "../../config/cache.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { runtime } from "../../host/runtime.ts";
import { readMessageFile, withContext } from "../../lint/message.ts";
import { gitFolderOf, keepRejected, NOT_TYPED, rejectedPath, retireRejected } from "../../lint/rejected.ts";
import { lintMessage } from "../../rules/lint_message.ts";
import { loadSetup, repositoryOf, type SetupOptions } from "../../setup/setup.ts";

/** Checks git's message file, and returns whether the commit may go on. */
export async function checkCommitMessage(
  options: SetupOptions,
  operands: readonly string[],
): Promise<boolean> {
  const repository = repositoryOf(options);
  // lefthook may split the path at its spaces.
  const file = operands.join(" ") || await (await import("./arguments.ts")).findMessageFile(repository);
  const gitFolder = gitFolderOf(file);
  const cache = gitFolder === undefined ? undefined : new ConfigCache(`${gitFolder}/${CONFIG_CACHE_FILE}`);
  const loading = loadSetup(options, { cache });
  const [cleanup] = await Promise.all([cleanupSettings(repository), loading.catch(() => {})]);
  const input = readMessageFile(file, cleanup);
  // An empty edit is how people cancel a commit; git will say so itself.
  if (input.message.trim() === "") return true;
  const kept = runtime.env(NOT_TYPED) ? undefined : await rejectedPath(repository, file);
  try {
    const setup = await loading;
    cache?.save();
    const result = lintMessage(setup.policy, await withContext(input, setup.policy, repository, true));
    if (result.findings.length > 0) {
      const { handleRejection } = await import("./handle_rejection.ts");
      if (!await handleRejection({ ...setup, file, cleanup, kept }, result)) return false;
    }
    // A merge or a fixup in between is not the commit that the kept message was for.
    if (kept && !result.skipped) retireRejected(kept);
    return true;
  } catch (error) {
    if (!kept) throw error;
    // A broken config stops the commit too, and must not cost the message.
    keepRejected(kept, input.message);
    await (await import("./handle_rejection.ts")).noteIfAmending(repository, kept).catch(() => {});
    throw error;
  }
}
