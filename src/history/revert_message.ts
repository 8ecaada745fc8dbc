// Recognises a revert, as git or a forge's button words it.
import { forgePatterns, joinPatterns, matchedGroup } from "../forge/all.ts";
import { type Commit, footersNamed } from "../grammar/commit.ts";
import { splitTitle } from "./pull_requests.ts";

export interface Revert {
  /** The hashes it names, which may be abbreviated, or unknown after a rebase. */
  readonly shas: readonly string[];
  /** The number of the pull request it names. */
  readonly pullRequest: string | undefined;
  /** The header or title it quotes. */
  readonly header: string;
  /** It says "Reapply": what it quotes comes back. */
  readonly reapplies: boolean;
  /** For the revert of a merge, the parent that was kept. */
  readonly mainline: string | undefined;
  /** Its body repeats the reverted message, whose footers are thus not its own. */
  readonly repeatsMessage: boolean;
}

/** Each has the group `title` or `sha`. */
const HEADERS = [/^(?:Revert|Reapply) "(?<title>.*)"[^"]*$/, ...forgePatterns("revertHeaders")];
const NAMES_COMMIT = new RegExp(
  `^${joinPatterns([/This reverts commit ([0-9a-f]{7,64})\b/, ...forgePatterns("revertedCommits")])}`,
  "gm",
);
/** People add a reason to the button's sentence. Any other words after it may mean that only a part is reverted. */
const NAMES_PULL_REQUEST = new RegExp(
  String.raw`^${joinPatterns(forgePatterns("revertedPullRequests"))}(?:\.?$|,? (?:because|since|due to) )`,
  "m",
);
const REVERT_BRANCH = new RegExp(joinPatterns(forgePatterns("revertBranches")));
const REPEATS_MESSAGE = new RegExp(joinPatterns(forgePatterns("repeatedMessages")), "m");

/** The pull request that a merge or squash commit reverts, by the name of its branch. */
export function revertedByBranch(message: string): string | undefined {
  return matchedGroup(REVERT_BRANCH.exec(message));
}

/** A title that was reworded to pass a linter leaves the button's sentence at the top of the body. */
function isRetitledRevert({ text, header }: Commit): boolean {
  if (text.length === header.end || !text.includes("everts ", header.end)) return false;
  if (/\bpart(?:s|ly|ial|ially)?\b/i.test(header.text)) return false;
  const [first] = text.slice(header.end).trimStart().split("\n", 1);
  return NAMES_PULL_REQUEST.test(first) ||
    (/\brevert/i.test(header.text) && first.search(NAMES_COMMIT) === 0);
}

/** The header without a prefix, such as a ticket, and with the rest of a long title that GitHub cut with "…". */
function fullTitle({ text, header, prefix }: Commit): string {
  const line = prefix ? text.slice(prefix.outerEnd, header.end) : header.text;
  const start = /^(Re\w+ "[^]*)…(?: \(#\d+\))?$/.exec(line)?.[1];
  if (start === undefined) return line;
  return start + (/^\s*…(.*)/.exec(text.slice(header.end))?.[1] ?? '…"');
}

function matchRevertHeader(line: string): { title?: string; sha?: string } | undefined {
  if (!/^re[av]/i.test(line)) return undefined;
  return HEADERS.map((shape) => shape.exec(line)?.groups).find(Boolean);
}

/** The hashes in git's or a forge's sentences, or else in the `Refs` footer that the convention suggests. */
function revertedHashes(commit: Commit): string[] {
  const named = Array.from(commit.text.matchAll(NAMES_COMMIT), matchedGroup).filter((sha) =>
    sha !== undefined
  );
  if (named.length > 0) return named;
  const references = footersNamed(commit, "Refs").flatMap(({ value }) => value.text.split(/[\s,]+/));
  return references.filter((word) => /^[0-9a-f]{7,64}$/.test(word));
}

/** Undefined if the commit is no revert. `type` is the commit's, if its header parses. */
export function parseRevert(commit: Commit, type: string | undefined): Revert | undefined {
  const { text, header, description } = commit;
  const line = fullTitle(commit);
  const generated = matchRevertHeader(line);
  if (generated === undefined && type !== "revert" && !isRetitledRevert(commit)) return undefined;

  const { title, sha } = generated ?? {};
  const reapplies = title !== undefined && line.startsWith("Reapply");
  const ownWords = type === undefined ? line : description?.text ?? line;
  // Below a bare hash, Gitea repeats the reverted message.
  const repeatedHeader = sha && /^revert (.+)/m.exec(text.slice(header.end))?.[1];
  const quoted = repeatedHeader ?? title ?? /^(?:revert )?"(.*)"(?: \(#\d+\))?$/i.exec(ownWords)?.[1];
  // Several commits may end in one "(#4)", if a person put an issue's number there.
  const quotesNumber = quoted !== undefined && !reapplies && !/\(#\d+\)$/.test(quoted);
  const quotedNumber = quotesNumber ? splitTitle(quoted).number : undefined;
  return {
    shas: sha ? [sha] : revertedHashes(commit),
    pullRequest: matchedGroup(NAMES_PULL_REQUEST.exec(text)) ?? revertedByBranch(text) ?? quotedNumber,
    header: quoted ?? sha?.slice(0, 7) ?? ownWords,
    reapplies,
    mainline: /reversing\schanges made to ([0-9a-f]{7,64})/.exec(text)?.[1],
    repeatsMessage: repeatedHeader !== undefined || REPEATS_MESSAGE.test(text),
  };
}
