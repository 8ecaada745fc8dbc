// This runs for every commit, so what only a faulty message needs is loaded on demand.
import { cleanupSettings } from "../../git/cleanup.ts";
import { readMessageFile, withContext } from "../../lint/message.ts";
import { keepRejected, rejectedPath, retireRejected } from "../../lint/rejected.ts";
import { lintMessage } from "../../rules/lint_message.ts";
import { loadSetup, repositoryOf } from "../../setup/setup.ts";
import { defineCommand } from "../command.ts";
import { SETUP_FLAGS } from "../setup_flags.ts";

export default defineCommand({
  brief: "Check the message of a commit, and keep it if it is rejected",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: SETUP_FLAGS,
  operands: [{ placeholder: "FILE", brief: "Git's message file" }],
  async run(flags, [file]) {
    const repository = repositoryOf(flags);
    const loading = loadSetup(flags);
    const [cleanup] = await Promise.all([cleanupSettings(repository), loading.catch(() => {})]);
    const input = readMessageFile(file, cleanup);
    // An empty edit is how people cancel a commit; git will say so itself.
    if (input.message.trim() === "") return 0;
    const kept = await rejectedPath(repository, file);
    try {
      const setup = await loading;
      const result = lintMessage(setup.policy, await withContext(input, setup.policy, repository, true));
      if (result.findings.length > 0) {
        const { handleRejection } = await import("../../hooks/handle_rejection.ts");
        if (!await handleRejection({ ...setup, file, cleanup, kept }, result)) return 1;
      }
      // A merge or a fixup in between is not the commit that the kept message was for.
      if (!result.skipped) retireRejected(kept);
      return 0;
    } catch (error) {
      // A broken config stops the commit too, and must not cost the message.
      keepRejected(kept, input.message);
      throw error;
    }
  },
});
