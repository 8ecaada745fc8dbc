import { print, printError } from "../../host/terminal.ts";
import { unusedStores } from "../../journal/location.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation } from "./context.ts";

export default defineCommand({
  brief: "Print the journal database's path",
  examples: [["", "Find the file to back up or to query"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const location = await journalLocation(flags);
    print(`${printable(location.store)}\n`);
    for (const other of unusedStores(location)) {
      printError(`${printable(other)} also exists, and is not in use.\n`);
    }
  },
});
