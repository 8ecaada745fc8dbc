// What forges write into a commit about the pull request that it came from.
import { forgePatterns, joinPatterns, matchedGroup } from "../forge/all.ts";
import type { Commit } from "../grammar/commit.ts";

/** Either part may be missing from a message. */
export interface PullRequestRef {
  readonly number?: string;
  readonly title?: string;
}

const HEADERS = forgePatterns("pullRequestHeaders");
const SUFFIX = new RegExp(joinPatterns(forgePatterns("pullRequestSuffixes")));
const TRAILER = new RegExp(joinPatterns(forgePatterns("pullRequestTrailers")));
const TRAILERS = new RegExp(TRAILER, "gm");

/** Splits a pull request's number from the end of a text. */
export function splitSuffix(text: string): PullRequestRef & { readonly title: string } {
  const suffix = text.endsWith(")") ? SUFFIX.exec(text) : null;
  return { number: matchedGroup(suffix), title: text.slice(0, suffix?.index) };
}

/** Splits a header into the title and any number that a forge put before or after it. */
export function splitTitle(header: string): PullRequestRef & { readonly title: string } {
  for (const shape of HEADERS) {
    const { number, title = header } = shape.exec(header)?.groups ?? {};
    if (number !== undefined) return { number, title };
  }
  return splitSuffix(header);
}

/** The pull request that a merge, a wrapper or a trailer names. A number at the header's end is left there. */
export function pullRequestOf({ text, header, wrapped }: Commit, merge: boolean): PullRequestRef | undefined {
  // The last one, since a squash or a revert may quote earlier messages with their trailers.
  const trailer = text.length > header.end
    ? matchedGroup(text.match(TRAILERS)?.at(-1)?.match(TRAILER))
    : undefined;
  if (!wrapped && !merge) return trailer === undefined ? undefined : { number: trailer };
  const [, firstLine = "", nextLine] = /^(.*)\s*(.*)/.exec(text) ?? [];
  const { number = trailer, title } = splitTitle(firstLine);
  // A header such as "Merge pull request #4 from …" has the title below it.
  return number === undefined ? undefined : { number, title: title === firstLine ? nextLine : title };
}
