import { Failure } from "../../failure.ts";
import { displayPath } from "../../host/paths.ts";
import { printError, printProse } from "../../host/terminal.ts";
import { dayOf } from "../../journal/calendar.ts";
import { type JournalEntry, shortId } from "../../journal/entry.ts";
import type { Location } from "../../journal/location.ts";
import { foldersWithCopies, removeEntry, reviseEntry } from "../../journal/revise.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, readEntryText } from "./context.ts";
import { parseCount } from "./listing.ts";

const ID = { placeholder: "ID", brief: 'The id that "journal log" shows, or its start' };

function report(verb: string, location: Location, entry: JournalEntry): void {
  printProse(printable(`${verb} ${entry.kind} ${shortId(entry.id)} of ${dayOf(entry.time)}.`) + "\n");
  for (const folder of foldersWithCopies(location, entry)) {
    printError(
      `The files in ${
        printable(displayPath(folder))
      } were not changed, and may still contain the old text.\n`,
    );
  }
}

export const editCommand = defineCommand({
  brief: "Change an entry's text",
  details: "Without TEXT, it opens the editor that git uses. An answer that you empty is removed.",
  examples: [["3f9a", "Edit it in your editor"], ['3f9a "[design] three tries"', "Replace a note's text"]],
  flags: { answer: value("NUMBER", "The answer that TEXT replaces, counted from 1"), ...REPOSITORY_FLAGS },
  operands: [ID, { placeholder: "TEXT", brief: 'The new text; "-" reads standard input', optional: true }],
  async run(flags, [id, typed]) {
    if (typed === undefined && flags.answer !== undefined) {
      throw new Failure("usage", "--answer needs the new text after the id");
    }
    const location = await journalLocation(flags);
    const text = typed === undefined ? undefined : readEntryText(typed);
    const number = flags.answer === undefined ? undefined : parseCount(flags.answer, "--answer");
    const { entry, changed } = await reviseEntry(location, id, { text, number });
    if (changed) report("Changed", location, entry);
    else printProse("The text is the same, so nothing was changed.\n");
  },
});

export const deleteCommand = defineCommand({
  brief: "Delete an entry permanently",
  examples: [["3f9a", "Delete the entry whose id starts with 3f9a"]],
  flags: REPOSITORY_FLAGS,
  operands: [ID],
  async run(flags, [id]) {
    const location = await journalLocation(flags);
    report("Deleted", location, await removeEntry(location, id));
  },
});
