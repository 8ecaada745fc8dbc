import type { Blamed } from "../../git/blame.ts";
import type { Palette } from "../../text/palette.ts";
import { printable } from "../../text/printable.ts";
import { counted } from "../../text/wording.ts";
import { dayOf } from "../calendar.ts";
import type { JournalEntry } from "../entry.ts";
import type { BlamedEntries } from "../queries.ts";
import { datedList } from "./entries.ts";

/** A commit, and under it its entries, which need not name it again. */
function commitText(
  { sha, author, time, header, lines }: Blamed,
  entries: readonly JournalEntry[],
  colours: Palette,
): string {
  const { bold, dim } = colours;
  if (sha === undefined) return `${bold("Not committed yet")} ${dim(`(${counted(lines, "line")})`)}\n`;
  const own = entries.map((entry) =>
    entry.kind === "revert" && entry.commit !== sha
      ? entry
      : { ...entry, commit: undefined, message: undefined }
  );
  const credit = dim(`(${printable(author)}, ${dayOf(time)}, ${counted(lines, "line")})`);
  return `${bold(`${sha.slice(0, 7)} ${printable(header)}`)} ${credit}\n` +
    (datedList(own, colours) || "  The journal has nothing on this commit.\n");
}

export function whyText({ line, commits, notes }: BlamedEntries, colours: Palette): string {
  const shown = commits.filter(({ entries }) => line !== undefined || entries.length > 0);
  const blocks = shown.map(({ commit, entries }) => commitText(commit, entries, colours));
  if (notes.length > 0) blocks.push(`${colours.bold("While editing")}\n${datedList(notes, colours)}`);
  const others = commits.filter((each) => each.commit.sha && !shown.includes(each)).length;
  if (others > 0) blocks.push(`The journal has nothing on ${counted(others, "commit")} behind this file.\n`);
  return blocks.join("\n");
}
