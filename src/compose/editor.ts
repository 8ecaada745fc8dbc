// Opens a message in git's editor, with notes as comments.
import { type Cleanup, cleanUp, commentMarker } from "../git/cleanup.ts";
import { openInEditor } from "../git/commit.ts";
import type { Repository } from "../git/git.ts";
import { remove, writeAtomically } from "../host/files.ts";
import { dirname, resolve } from "../host/paths.ts";
import { readMessageText } from "../lint/message.ts";
import { keepRejected } from "../lint/rejected.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { printable } from "../text/printable.ts";
import { wrapText } from "../text/wrap.ts";

const STRIP: Cleanup = { mode: "strip", comment: "auto", verbose: false, encoding: undefined, editor: true };

/** Lines for an editor, which git will drop. */
export function asComments(text: string, marker: string): string {
  return text.trimEnd().split("\n").map((line) => `${`${marker} ${line}`.trimEnd()}\n`).join("");
}

/** With the comment marker and the indentation, lines are as wide as git's own comments. */
const NOTE_WIDTH = 68;

/** The findings as notes for an editor. Each is wrapped, since editors break a long line anywhere. */
export function findingLines({ findings }: LintResult): string {
  return findings.map(({ level, rule, message, hint }) =>
    `${wrapText(printable(`${level}[${rule}]: ${message} (${hint})`), NOTE_WIDTH).join("\n  ")}\n`
  ).join("");
}

/** The edited message, which is also saved as `kept`; undefined if the editor failed or the message was emptied. */
export async function editMessage(
  { repository, kept }: { readonly repository: Repository; readonly kept: string },
  message: string,
  notes: string,
): Promise<string | undefined> {
  const comment = commentMarker(message.split("\n").filter((line) => line.length > 1), STRIP);
  // Editors know a commit message by this name.
  const path = resolve(dirname(kept), "commitwright-edit/COMMIT_EDITMSG");
  const help = `Lines that start with "${comment}" are dropped. An empty message aborts.`;
  writeAtomically(path, `${message}\n${asComments(`${notes}\n${help}`, comment)}`);
  const saved = await openInEditor(repository, path);
  const { text } = cleanUp(readMessageText(path), { ...STRIP, comment });
  if (text !== "") keepRejected(kept, text);
  remove(dirname(path));
  return saved && text !== "" ? text : undefined;
}
