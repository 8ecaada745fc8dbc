import { diffArrays } from "npm:diff@9.0.0";

/** A run of lines that were added, removed or, with neither, kept. */
export interface LineRun {
  readonly added?: boolean;
  readonly removed?: boolean;
  readonly value: readonly string[];
}

/** A diff takes the square of its length in time: half a minute for a pasted log whose lines are all wrapped. */
const MOST_EDITS = 300;

/** The diff of two texts. Where they differ widely, all between their shared start and end counts as replaced. */
export function lineChanges(before: readonly string[], after: readonly string[]): LineRun[] {
  const exact = diffArrays([...before], [...after], { maxEditLength: MOST_EDITS });
  if (exact) return exact;
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return [
    { value: before.slice(0, start) },
    { removed: true, value: before.slice(start, before.length - end) },
    { added: true, value: after.slice(start, after.length - end) },
    { value: before.slice(before.length - end) },
  ];
}
