const NUMBER = "(?:0|[1-9]\\d*)";
const LABEL = `(?:${NUMBER}|\\d*[A-Za-z-][0-9A-Za-z-]*)`;
const VERSION =
  `v?${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${LABEL}(?:\\.${LABEL})*)?(?:\\+[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*)?`;
const SKIP_CI = "(?:[\\[(](?i:(?:skip|ci)[- ](?:ci|skip))[\\])][ \\t]*)?";

const MERGES = [
  "^Merge (?:pull request|branch |tag |remote-tracking branch|.* into )",
  "^(?:Merged (?:.*in(?:to)? |PR .*: )|Automatic merge|Auto-merged .* into )",
];

const VERSION_ONLY = `^(?:chore(?:\\([^)\\n]+\\))?:)?[ \\t]*${SKIP_CI}${VERSION}[ \\t]*${SKIP_CI}(?:\\n|$)`;

/** The messages that commitlint skips unless `defaultIgnores` is false, in RE2 syntax. */
export const DEFAULT_IGNORES: readonly string[] = [
  ...MERGES,
  "^[Rr]e(?:vert|apply) ",
  "^(?:amend|fixup|squash)!",
  VERSION_ONLY,
];

/** The comments for those patterns in a migrated config. */
export const IGNORE_COMMENTS: ReadonlyMap<string, string> = new Map([
  [MERGES[0], "What commitlint skips by default: merges, reverts and fixups."],
  [VERSION_ONLY, 'A version alone, as in "1.2.3" or "chore(release): v1.2.3 [skip ci]".'],
]);

/** Node 20 has no "(?i:", so there the few letters inside it are spelt in both cases. */
const IGNORED = new RegExp(
  DEFAULT_IGNORES.join("|").replace(
    /\(\?i:(.*?\)\))/g,
    (_, words: string) => `(?:${words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)}`,
  ),
);

const MERGE = new RegExp(MERGES.join("|"));

/** A pull request's title is no merge, however it reads. */
export function isIgnoredByDefault(message: string, isTitle = false): boolean {
  return IGNORED.test(message) && !(isTitle && MERGE.test(message));
}
