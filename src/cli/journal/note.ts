import { recordNote } from "../../journal/record.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, readEntryText, SUBJECT_FLAGS } from "./context.ts";
import { reportRecorded } from "./recorded.ts";

export default defineCommand({
  brief: "Add a note",
  details: "The note is attached to your next commit or, if you have just committed, to that commit.",
  examples: [
    ['"[debug] the cache key lacks the locale"', "A tagged note"],
    ["- < findings.txt", "A note from standard input"],
  ],
  flags: { ...SUBJECT_FLAGS, ...REPOSITORY_FLAGS },
  operands: [{
    placeholder: "TEXT",
    brief: 'The note, perhaps after a [tag]; "-" reads standard input',
    many: true,
  }],
  async run(flags, words) {
    const location = await journalLocation(flags);
    reportRecorded(location, "Noted", await recordNote(location, readEntryText(words.join(" ")), flags));
  },
});
