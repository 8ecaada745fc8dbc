import { print } from "../../host/terminal.ts";
import { captionOf } from "../../journal/entry.ts";
import { recordNote } from "../../journal/record.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate } from "./context.ts";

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
    const caption = captionOf(await recordNote(await locate(flags), words.join(" "), flags));
    print(caption ? `Noted on ${printable(caption)}\n` : "Noted.\n");
  },
});
