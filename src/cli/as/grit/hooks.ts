// The three calls that grít's own hooks make.
import { FILES_AND_COUNTS, latestCommit } from "../../../git/latest.ts";
import { stagedChange } from "../../../git/staged.ts";
import { hooksDirOf } from "../../../hooks/hooks_dir.ts";
import { fileInfo } from "../../../host/files.ts";
import { join } from "../../../host/paths.ts";
import { runtime } from "../../../host/runtime.ts";
import { now } from "../../../journal/calendar.ts";
import { asRevert } from "../../../journal/classify.ts";
import { withWritableStore } from "../../../journal/store/open.ts";
import { claimInterview } from "../../../journal/store/write.ts";
import { defineCommand, toggle } from "../../command.ts";
import { neverFailing } from "../../hook/never_failing.ts";
import { afterCommit, askAbout } from "../../hook/post_commit.ts";
import { afterRewrite, GIT_ARGUMENTS } from "../../hook/post_rewrite.ts";
import { type JournalFlags, locate } from "../../journal/context.ts";

/** An interview older than this was about a commit that was given up. */
const CLAIM_SECONDS = 600;

export const commit = defineCommand({
  brief: "Ask about what is staged; in a hook, leave that to post-commit, which knows the message",
  run: (flags) =>
    neverFailing(async () => {
      const inHook = runtime.env("GIT_INDEX_FILE") !== undefined;
      if (inHook && fileInfo(join((await hooksDirOf({})).folder, "post-commit"))) return;
      await askAbout(flags, await locate(flags), { kind: "interview" }, () =>
        stagedChange({}, FILES_AND_COUNTS));
    }),
});

export const postCommit = defineCommand({
  brief: 'Ask about the commit that was just made, or give it the answers from "commit"',
  run: (flags) =>
    neverFailing(() =>
      afterCommit(
        flags,
        (location, { sha, message }) =>
          withWritableStore(location, (store) => claimInterview(store, sha, message, now() - CLAIM_SECONDS)),
      )
    ),
});

export const revert = defineCommand({
  brief: "Hold a post-mortem",
  flags: { check: toggle("Follow a rewrite, or else ask only if HEAD is a revert that has had none") },
  operands: [GIT_ARGUMENTS],
  async run(flags: JournalFlags & { check: boolean }) {
    if (!flags.check) return await askAbout(flags, await locate(flags), { kind: "revert" });
    return await neverFailing(async () => {
      const location = await locate(flags);
      const event = await afterRewrite(location) ? undefined : asRevert(await latestCommit({}));
      if (event) await askAbout(flags, location, event);
    });
  },
});
