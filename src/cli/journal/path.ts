import { fileInfo } from "../../host/files.ts";
import { basename, join } from "../../host/paths.ts";
import { print, printError } from "../../host/terminal.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate } from "./context.ts";

export default defineCommand({
  brief: "Print the path of the store",
  examples: [["", "Find the file to back up or to query"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const { store, folders } = await locate(flags);
    print(`${printable(store)}\n`);
    for (const other of folders.map((folder) => join(folder, basename(store)))) {
      if (other !== store && fileInfo(other)) {
        printError(`${printable(other)} also exists, and is not in use.\n`);
      }
    }
  },
});
