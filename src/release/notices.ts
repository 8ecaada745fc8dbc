import { printError } from "../host/terminal.ts";
import { printable } from "../text/printable.ts";
import { counted, quoted } from "../text/wording.ts";
import type { Unparsed } from "./commits/changes.ts";

const NAMED = 3;

export function notice(line: string): void {
  printError(`${printable(line)}\n`);
}

/** Counts the commits that were left out, and names the first few. */
export function noticeUnparsed(unparsed: readonly Unparsed[]): void {
  const commits = [...new Map(unparsed.map((commit) => [commit.sha, commit])).values()];
  if (commits.length === 0) return;
  const named = commits.slice(0, NAMED).map(({ sha, header }) => `${sha.slice(0, 7)} ${quoted(header)}`);
  const verb = commits.length === 1 ? "does not parse and is" : "do not parse and are";
  const more = commits.length > NAMED ? `, and ${commits.length - NAMED} more` : "";
  notice(`${counted(commits.length, "commit")} ${verb} left out: ${named.join(", ")}${more}`);
}
