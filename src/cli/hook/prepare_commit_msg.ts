import { findingLines } from "../../compose/review.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import { withOffer } from "../../hooks/offer.ts";
import { runtime } from "../../host/runtime.ts";
import { withContext } from "../../lint/message.ts";
import { editMessageFile } from "../../lint/message_file.ts";
import { readRejected, rejectedPath } from "../../lint/rejected.ts";
import { lintMessage } from "../../rules/lint_message.ts";
import { loadSetup } from "../../setup/setup.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  brief: "Offer a rejected message again in the editor",
  examples: [[".git/COMMIT_EDITMSG", "As git calls it"]],
  operands: [
    { placeholder: "FILE", brief: "Git's message file" },
    { placeholder: "SOURCE", brief: "Where its text came from", optional: true },
    { placeholder: "COMMIT", brief: "The commit that it came from", optional: true },
  ],
  // The pre-commit framework passes the source in a variable.
  async run(_, [file, source = runtime.env("PRE_COMMIT_COMMIT_MSG_SOURCE")]) {
    const message = readRejected(await rejectedPath({}, file));
    if (message === undefined) return;
    const cleanup = await cleanupSettings({});
    if (source && !cleanup.editor) return;
    // A broken config is for commit-msg to report.
    const reasons = await loadSetup({}).then(
      async ({ policy }) =>
        findingLines(lintMessage(policy, await withContext({ message }, policy, {}, true))),
    ).catch(() => "");
    editMessageFile(file, cleanup, (content) => withOffer(content, { message, reasons, source }, cleanup));
  },
});
