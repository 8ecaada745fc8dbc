import { cleanupSettings } from "../../git/cleanup.ts";
import { withOffer } from "../../hooks/offer.ts";
import { readRejected, rejectedPath } from "../../hooks/rejected.ts";
import { findingLines } from "../../hooks/review.ts";
import { runtime } from "../../host/runtime.ts";
import { withContext } from "../../lint/message.ts";
import { editMessageFile } from "../../lint/message_file.ts";
import { judge } from "../../rules/judge.ts";
import { defineCommand } from "../command.ts";
import { loadSetup } from "../setup.ts";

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
      async ({ policy }) => findingLines(judge(policy, await withContext({ message }, policy, {}, true))),
    ).catch(() => "");
    editMessageFile(file, cleanup, (content) => withOffer(content, { message, reasons, source }, cleanup));
  },
});
