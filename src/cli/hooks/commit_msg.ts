// This runs for every commit, so what only a faulty message needs is loaded on demand.
import { cleanupSettings } from "../../git/cleanup.ts";
import { keepRejected, rejectedPath, retireRejected } from "../../hooks/rejected.ts";
import { readMessageFile, withContext } from "../../lint/message.ts";
import { judge } from "../../rules/judge.ts";
import { defineCommand } from "../command.ts";
import { loadSetup, repositoryOf, SETUP_FLAGS } from "../setup.ts";

export default defineCommand({
  brief: "Check the message of a commit, and keep it if it is rejected",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  flags: SETUP_FLAGS,
  operands: [{ placeholder: "FILE", brief: "Git's message file" }],
  async run(flags, [file]) {
    const repository = repositoryOf(flags);
    const loading = loadSetup(flags);
    const [cleanup] = await Promise.all([cleanupSettings(repository), loading.catch(() => {})]);
    const subject = readMessageFile(file, cleanup);
    // An empty edit is how people cancel a commit; git will say so itself.
    if (subject.message.trim() === "") return 0;
    const kept = await rejectedPath(repository, file);
    try {
      const setup = await loading;
      const verdict = judge(setup.policy, await withContext(subject, setup.policy, repository, true));
      if (verdict.findings.length > 0) {
        const { settle } = await import("../../hooks/gate.ts");
        if (!await settle({ ...setup, file, cleanup, kept }, verdict)) return 1;
      }
      // A merge or a fixup in between is not the commit that the kept message was for.
      if (!verdict.skipped) retireRejected(kept);
      return 0;
    } catch (error) {
      // A broken config stops the commit too, and must not cost the message.
      keepRejected(kept, subject.message);
      throw error;
    }
  },
});
