/** A `temporary` commit is a fixup, squash or amend that waits for `git rebase --autosquash`. */
export type GeneratedKind = "merge" | "revert" | "squash" | "temporary";

const HEADERS: readonly (readonly [GeneratedKind, RegExp])[] = [
  ["temporary", /^(?:fixup|squash|amend)! /],
  ["revert", /^(?:Revert|Reapply) "/],
  ["squash", /^Squashed (?:commit of the following:$|'[^']+' (?:changes|content) from )/],
  ["merge", /^Merge (?:(?:remote(?:-tracking)? )?branch(?:es)?|tags?|commits?) ['"]/],
  ["merge", /^Merge (?:pull request |remote-tracking branch |(?:branch )?\S+ into \S+$|[^\s:]+:\S+$)/],
  [
    "merge",
    /^(?:Merged (?:in \S+|PR \d+|\S+ into \S+$)|Automatic merge|Auto-merged \S+ into |Pull request #\d+: )/,
  ],
];

/** Whether git or a forge wrote a message, linted by its header and, in history, its number of parents. */
export function generatedKind(header: string, parents = 0): GeneratedKind | undefined {
  if (parents > 1) return "merge";
  // Most headers start "type: " or "type(", and can be ruled out by the first test.
  if (!/^(?:[A-Z]|[a-z]+! )/.test(header)) return undefined;
  return HEADERS.find(([, shape]) => shape.test(header))?.[0];
}
