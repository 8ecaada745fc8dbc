// How `note` and `decision` say which commit an entry went to.
import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { printError, printProse } from "../../host/terminal.ts";
import { captionOf } from "../../journal/entry.ts";
import { type Location, rootOf } from "../../journal/location.ts";
import type { RecordedEntry } from "../../journal/record.ts";
import { printable } from "../../text/printable.ts";

/** `done` starts the sentence, as "Noted" does. */
export function reportRecorded(location: Location, done: string, { event, waits }: RecordedEntry): void {
  const caption = printable(captionOf(event));
  if (!waits) return printProse(caption ? `${done} on ${caption}\n` : `${done}.\n`);
  printProse(`${done} for your next commit${caption && ` of ${caption}`}.\n`);
  if (event.path !== undefined && !fileInfo(join(rootOf(location), event.path), { followLinks: false })) {
    printError(`warning: ${printable(event.path)} does not exist; check the spelling of --file\n`);
  }
}
