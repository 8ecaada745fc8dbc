// The first lines that git and the forges write. Each is matched whole, so prose that starts like one is not.
import { forgePatterns, joinPatterns } from "../forge/all.ts";

/** A `temporary` commit is a fixup, squash or amend that waits for `git rebase --autosquash`. */
export type GeneratedKind = "merge" | "revert" | "squash" | "temporary";

const { raw } = String;

/** Made on demand, since a hook seldom needs them. */
function headerShapes(): Record<GeneratedKind, readonly string[]> {
  const HASH = "[0-9a-f]{6,64}";
  const NAME = raw`'\S+'(?: \(early part\))?`;
  const NAMES = `${NAME}(?:(?:, | and )${NAME})*`;
  const KIND = "(?:(?:remote(?:-tracking)? )?branch(?:es)?|tags?|commits?)";

  // A path, a URL or `host:path`. A folder's bare name cannot be told from a word.
  const REPOSITORY = raw`(?:(?=\S*(?:[/\\]|[^:\s]:[^:\s]|\.(?:git|bundle)\b))[^\s']+|\.\.)`;

  // What `git merge` and `git pull` say of one repository; several are joined by "; ".
  const SOURCE = raw`(?:(?:HEAD, )?${KIND} ${NAMES}(?:, ${KIND} ${NAMES})*(?: of \S+)?|${REPOSITORY})`;

  // Two names without quotes, of which one must look like a branch: "users into accounts" is prose.
  const BRANCH = raw`(?:[^\s/]+/\S+|main|master|trunk|dev|develop|development|staging|${HASH})`;
  const ONE_INTO_ANOTHER = raw`(?:${BRANCH} into \S+|\S+ into ${BRANCH})`;

  return {
    temporary: ["(?:fixup|squash|amend)! .*"],
    // GitHub shortens a long title, and drops the closing quote with it.
    revert: ['(?:Revert|Reapply) ".*["…]', joinPatterns(forgePatterns("revertButtonHeaders"))],
    squash: [
      "Squashed commit of the following:",
      raw`Squashed '.+' (?:content from commit ${HASH}|changes from ${HASH}\.\.${HASH})`,
    ],
    merge: [
      // git, GitLab and git subtree
      raw`Merge ${SOURCE}(?:; ${SOURCE})*(?: into \S+)?`,
      `Merge commit '${HASH}' as '.+'`,
      `(?:Add '.+/' from|Split '.+/' into) commit '${HASH}'`,
      joinPatterns(forgePatterns("mergeHeaders")),
      // The button that updates a branch, in several forges and editors
      `Merged in ${BRANCH}`,
      `(?:Merged?|Merge branch) ${ONE_INTO_ANOTHER}`,
      `Merge remote-tracking branch ${BRANCH}(?: into \\S+)?`,
    ],
  };
}

/** Most headers are ruled out by their first word, so the rest is seldom compiled. */
const FIRST_WORD =
  /^(?:Merged?|Revert|revert |Reapply|Squashed|Pull|Auto(?:matic|-merged)|Add '|Split '|[a-z]+! )/;

/** Of a longer header only the ends are matched, since the patterns backtrack. */
const LONGEST = 2000;

let patterns: (readonly [GeneratedKind, RegExp])[] | undefined;

/** Whether git or a forge wrote a message, going by its header and, in history, its number of parents. */
export function generatedKind(header: string, parents = 0): GeneratedKind | undefined {
  if (parents > 1) return "merge";
  if (!FIRST_WORD.test(header)) return undefined;
  // A squash adds the number of its pull request to any title.
  patterns ??= Object.entries(headerShapes()).map(([kind, shapes]) => [
    kind as GeneratedKind,
    new RegExp(raw`^(?:${shapes.join("|")})(?: \([#!]\d+\))*$`, "s"),
  ]);
  const ends = header.length > LONGEST ? header.slice(0, LONGEST / 2) + header.slice(-LONGEST / 2) : header;
  return patterns.find(([, pattern]) => pattern.test(ends))?.[0];
}
