// Which words of a commit are links: a tracker's keys, issues and pull requests.
import { ISSUE } from "../history/footers.ts";
import { type LinkFinder, type TextLink, withoutOverlaps } from "../history/trackers.ts";
import type { Forge } from "../forge/links.ts";

/** GitLab's and Azure's "!4" and "team/bread!7". */
const MERGE_REQUEST = new RegExp(ISSUE.source.replace("?#(", "?!("), "g");
const SAYS_PULL_REQUEST = /\b(?:pull request|merge request|PR|MR) ?$/i;

function forgeLinks(text: string, forge: Forge | undefined): TextLink[] {
  const links: TextLink[] = [];
  for (const { 0: reference, 1: project, 2: number, index: start } of text.matchAll(ISSUE)) {
    const end = start + reference.length;
    const isSquashNumber = forge?.numbersSquashes && end === text.length - 1 && text.endsWith(`(#${number})`);
    const isPullRequest = isSquashNumber ||
      SAYS_PULL_REQUEST.test(text.slice(Math.max(0, start - 15), start));
    links.push({
      start,
      end,
      url: isPullRequest ? forge?.pullRequest(number, project) : forge?.issue(number, project),
    });
  }
  if (forge?.pullRequestSign !== "!") return links;
  for (const { 0: reference, 1: project, 2: number, index: start } of text.matchAll(MERGE_REQUEST)) {
    links.push({ start, end: start + reference.length, url: forge.pullRequest(number, project) });
  }
  return links;
}

const NO_LINKS: TextLink[] = [];

/** A pattern from the config wins over the forge's reading of the same text. */
export function linkFinder(forge: Forge | undefined, trackers: LinkFinder | undefined): LinkFinder {
  return (text) => {
    const keys = trackers?.(text) ?? NO_LINKS;
    return text.includes("#") || text.includes("!")
      ? withoutOverlaps([...keys, ...forgeLinks(text, forge)])
      : keys;
  };
}
