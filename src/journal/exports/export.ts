import { writeAtomically } from "../../host/files.ts";
import { displayPath, join } from "../../host/paths.ts";
import { print, printError, printProse } from "../../host/terminal.ts";
import { inMegabytes, LIMITS } from "../../limits.ts";
import { printable, printableJson } from "../../text/printable.ts";
import { backupText } from "../backup/write.ts";
import { dayOf, monthBefore, now, type Time } from "../calendar.ts";
import type { JournalEntry } from "../entry.ts";
import { withLinkedStore } from "../links/update.ts";
import { type Location, outputFolder, rootOf } from "../location.ts";
import { withCurrentCommits } from "../queries.ts";
import { makeJournalFolder } from "../store/open.ts";
import { findEntries, firstEntryTime } from "../store/read.ts";
import { describeContents } from "./contents.ts";
import { entryJson } from "./json.ts";
import { journalMarkdown } from "./markdown.ts";
import { journalPage } from "./page.ts";

export interface ExportRequest {
  readonly formats: readonly ("md" | "json" | "html")[];
  /** The first day; a month ago if absent. */
  readonly since?: Time;
  /** Every day. As JSON, that is the file that `import` reads. */
  readonly all?: boolean;
  /** A file, or "-" for standard output. Without it, each format gets a file in `folder`. */
  readonly output?: string;
  /** As the config names it; exports/ beside the store if absent. */
  readonly folder?: string;
  /** How the names of those files start. */
  readonly prefix?: string;
  /** Gives the JSON another shape than ours, without the skipped entries. */
  readonly toJson?: (entries: JournalEntry[], time: Time) => unknown;
}

function fileStem({ prefix = "journal", all, since }: ExportRequest, start: Time): string {
  if (all) return `${prefix}-all`;
  return `${prefix}-${since === undefined ? dayOf(start).slice(0, 7) : dayOf(start)}`;
}

function warnIfTooLarge(content: string): void {
  if (new TextEncoder().encode(content).length <= LIMITS.journalImportBytes) return;
  const limit = inMegabytes(LIMITS.journalImportBytes);
  printError(
    `warning: import reads at most ${limit}; to move this journal, copy the file that "commitwright journal path" prints\n`,
  );
}

/** Writes the entries in each format, and says where they went and what they cover. */
export async function exportJournal(location: Location, request: ExportRequest): Promise<void> {
  const { formats, output, folder, all, toJson } = request;
  const time = now();
  await withLinkedStore(location, async (store) => {
    const since = all ? firstEntryTime(store) ?? time : request.since ?? monthBefore(time);
    const stored = findEntries(store, { since });
    const entries = await withCurrentCommits(store, location, stored);
    const answered = entries.filter(({ answers }) => answers.length > 0);
    const days = { since, time };
    const json = (): string => {
      if (toJson || !all) return `${printableJson(toJson?.(entries, time) ?? entries.map(entryJson), 2)}\n`;
      const content = backupText(store, stored, time);
      warnIfTooLarge(content);
      return content;
    };
    const renderers = {
      md: { holds: answered, render: () => journalMarkdown(answered, days) },
      json: { holds: toJson ? entries.filter(({ skipped }) => !skipped) : entries, render: json },
      html: { holds: answered, render: () => journalPage(store, rootOf(location), answered, days) },
    };
    const older = since > (firstEntryTime(store) ?? since)
      ? " There are older ones; --all exports everything."
      : "";
    for (const format of formats) {
      const { holds, render } = renderers[format];
      const content = await render();
      if (output === "-") print(content);
      else {
        if (output === undefined) makeJournalFolder(location);
        const path = output ??
          join(outputFolder(location, folder, "exports"), `${fileStem(request, since)}.${format}`);
        // A backup has every answer, and is usually written outside the journal's private folder.
        writeAtomically(path, content, all && format === "json" ? 0o600 : undefined);
        printProse(`wrote ${printable(displayPath(path))}\n`);
      }
      // Not on standard output, where scripts read the path or the export itself.
      printError(`It holds ${describeContents(holds.length, days)}.${older}\n`);
    }
  });
}
