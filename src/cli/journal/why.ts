import { Failure } from "../../failure.ts";
import { blame, type Blamed } from "../../git/blame.ts";
import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { print } from "../../host/terminal.ts";
import { dayOf } from "../../journal/calendar.ts";
import type { JournalEntry } from "../../journal/entry.ts";
import type { Location } from "../../journal/location.ts";
import { withStore } from "../../journal/store/open.ts";
import { answeredAmong, idsOfCommit, idsOfFile } from "../../journal/store/read.ts";
import { datedList } from "../../journal/views/entries.ts";
import { printable } from "../../text/printable.ts";
import { counted } from "../../text/wording.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { colours, locate, rootOf, storedPath } from "./context.ts";

function parsePlace(location: Location, place: string): { path: string; line?: number } {
  const [, file, line] = /^(.+?):(\d{1,9})(?::\d+)?$/s.exec(place) ?? [];
  const whole = storedPath(location, place);
  if (file === undefined || fileInfo(join(rootOf(location), whole))) return { path: whole };
  if (Number(line) === 0) throw new Failure("usage", "lines are counted from 1");
  return { path: storedPath(location, file), line: Number(line) };
}

/** The commit is named above them already. */
function commitText({ sha, author, time, header, lines }: Blamed, entries: readonly JournalEntry[]): string {
  const { bold, dim } = colours();
  if (sha === undefined) return `${bold("Not committed yet")} ${dim(`(${counted(lines, "line")})`)}\n`;
  const own = entries.map((entry) =>
    entry.kind === "revert" && entry.commit !== sha
      ? entry
      : { ...entry, commit: undefined, message: undefined }
  );
  const credit = dim(`(${printable(author)}, ${dayOf(time)}, ${counted(lines, "line")})`);
  return `${bold(`${sha.slice(0, 7)} ${printable(header)}`)} ${credit}\n` +
    (datedList(own, colours()) || "  The journal has nothing on this commit.\n");
}

export default defineCommand({
  brief: "Go from a line of code to the thinking behind it",
  examples: [["src/auth.ts:42", "The entries of the commit that wrote this line"], [
    "src/auth.ts",
    "Of every line",
  ]],
  flags: REPOSITORY_FLAGS,
  operands: [{ placeholder: "FILE[:LINE]", brief: "A tracked file, and perhaps a line of it" }],
  async run(flags, [place]) {
    const location = await locate(flags);
    const { path, line } = parsePlace(location, place);
    const commits = await blame({ ...location.repository, path: rootOf(location) }, path, line);
    await withStore(location, (store) => {
      const found = commits.map((commit) => ({
        commit,
        entries: commit.sha === undefined ? [] : answeredAmong(store, idsOfCommit(store, commit.sha)),
      }));
      const shown = found.filter(({ entries }) => line !== undefined || entries.length > 0);
      const blocks = shown.map(({ commit, entries }) => commitText(commit, entries));
      const notes = line === undefined ? answeredAmong(store, idsOfFile(store, path)) : [];
      if (notes.length > 0) blocks.push(`${colours().bold("While editing")}\n${datedList(notes, colours())}`);
      const silent = found.filter((each) => each.commit.sha && !shown.includes(each)).length;
      if (silent > 0) {
        blocks.push(`The journal has nothing on ${counted(silent, "commit")} behind this file.\n`);
      }
      print(blocks.join("\n"));
    });
  },
});
