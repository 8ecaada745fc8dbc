// The JSON of `commitwright parse`.
import type { Commit } from "../grammar/commit.ts";
import { faultsOf, plainFooter, structureOf } from "../grammar/structure.ts";
import { printable, printableJson } from "../text/printable.ts";
import { counted } from "../text/wording.ts";
import { jsonList } from "./report.ts";

const FOOTERS_AT_ONCE = 1000;

/** A piece at a time, since a message may have millions of footers. */
export function* structureJson(commit: Commit): Generator<string> {
  const { footers } = commit;
  // The footers come last, so this ends in their empty list.
  yield printableJson(structureOf({ ...commit, footers: [] }), 2).slice(0, -"[]\n}".length);
  const list = jsonList("[", "    ");
  for (let start = 0; start < footers.length; start += FOOTERS_AT_ONCE) {
    const some = footers.slice(start, start + FOOTERS_AT_ONCE);
    yield list.items(some.map((footer) => printableJson(plainFooter(footer), 2)));
  }
  const faults = faultsOf(commit);
  yield `${list.close()}${faults.length > 0 ? `,${printableJson({ faults }, 2).slice(1)}` : "\n}"}\n`;
}

/** A line for each fault that the JSON lists, and one that counts the rest. */
export function faultLines(commit: Commit): string {
  const lines = faultsOf(commit).map(({ line, column, message, hint }) =>
    `${printable(`${line}:${column}: ${message} (${hint})`)}\n`
  );
  const more = commit.faults.length - lines.length;
  return lines.join("") + (more > 0 ? `and ${counted(more, "more fault")}, not shown\n` : "");
}
