import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { messageOf } from "../../git/latest.ts";
import { changedFiles } from "../../git/publish.ts";
import { findCommit, resolveCommit } from "../../git/repository.ts";
import { print } from "../../host/terminal.ts";
import { answerTo, captionOf, type JournalEvent } from "../../journal/entry.ts";
import { withWritableStore } from "../../journal/store/open.ts";
import { addEvent } from "../../journal/store/write.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate, storedPath } from "./context.ts";

/** HEAD, if no tracked file has changed since it was committed. */
async function cleanHead(repository: Repository): Promise<string | undefined> {
  return (await changedFiles(repository)).length === 0 ? await findCommit(repository, "HEAD") : undefined;
}

export default defineCommand({
  brief: "Add an entry without being asked",
  details: "The note belongs to HEAD if no tracked file has changed since, and otherwise to no commit.",
  examples: [['"[debug] the cache key lacks the locale"', "A tagged note"]],
  flags: {
    commit: value("REV", "The commit that it is about"),
    file: value("FILE", "The file that it is about"),
    ...REPOSITORY_FLAGS,
  },
  operands: [{ placeholder: "TEXT", brief: "The note, perhaps after a [tag]", many: true }],
  async run(flags, words) {
    const answer = answerTo("", words.join(" "));
    if (answer.answer === "") throw new Failure("usage", "the note is empty");
    const location = await locate(flags);
    const { repository, root } = location;
    const path = flags.file === undefined ? undefined : storedPath(location, flags.file);
    const commit = flags.commit !== undefined
      ? await resolveCommit(repository, flags.commit)
      : root && await cleanHead(repository);
    const event: JournalEvent = {
      kind: "note",
      commit,
      message: commit && await messageOf(repository, commit),
      path,
    };
    await withWritableStore(location, (store) => addEvent(store, event, [answer]));
    print(commit ?? path ? `Noted on ${printable(captionOf(event))}\n` : "Noted.\n");
  },
});
