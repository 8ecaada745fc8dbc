// Whether a changelog lists its oldest release first. Most list the newest first.
import type { Version } from "../version.ts";

interface ListedRelease {
  readonly release: Version;
  /** The heading's text. */
  readonly title: string;
}

const ISO_DATE = /\b\d{4}-\d\d-\d\d\b/;

/** `releases` are in the file's order. In doubt, the answer is no. */
export function listsOldestFirst(releases: readonly ListedRelease[]): boolean {
  if (releases.length < 2) return false;
  const [first, last] = [releases[0], releases[releases.length - 1]];
  // Once a tool has put newer releases on top of such a file, the next one belongs there too.
  if (first.release.compare(last.release) >= 0) return false;

  // A fork that started again at 1.0.0 has its highest versions at the bottom, under earlier dates.
  const [firstDate, lastDate] = [first, last].map(({ title }) => ISO_DATE.exec(title)?.[0]);
  if (firstDate && lastDate && firstDate > lastDate) return false;

  // Most steps must go up, not all: a backport may stand among later releases, and an old release at the top.
  const stepsUp = releases.slice(1).filter(({ release }, at) => release.compare(releases[at].release) > 0);
  return stepsUp.length * 2 > releases.length - 1;
}
