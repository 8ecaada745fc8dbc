import { printError, printProse } from "../../host/terminal.ts";
import { importJournal } from "../../journal/backup/import.ts";
import { entryCount } from "../../journal/entry.ts";
import { defineCommand, toggle } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation } from "./context.ts";

export default defineCommand({
  brief: 'Import a backup from "journal export --all"',
  details: "An entry that is already here is not added again. Of two versions, the one edited later is kept.",
  examples: [["~/journal.json", "Bring in the journal of another clone"]],
  flags: { restore: toggle("Also restore entries that you deleted"), ...REPOSITORY_FLAGS },
  operands: [{ placeholder: "FILE", brief: 'The export; "-" reads standard input' }],
  async run(flags, [file]) {
    const { added, updated, unchanged, deleted, unlinked } = await importJournal(
      await journalLocation(flags),
      file,
      flags.restore,
    );
    printProse(`Imported ${entryCount(added)}; ${updated} updated, ${unchanged} already here.\n`);
    if (deleted > 0) {
      printProse(`Left out ${entryCount(deleted)} that you deleted here; --restore includes those.\n`);
    }
    if (unlinked > 0) {
      printError(
        `warning: "journal why" may not find ${entryCount(unlinked)} whose commit is not in this clone.\n` +
          'To fix that, import a backup made with "journal export --all".\n',
      );
    }
  },
});
