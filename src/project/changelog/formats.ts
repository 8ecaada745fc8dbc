// The markup that a changelog's file is written in.

/** `other` is any format whose headings are not known, such as HTML or a GNU ChangeLog. */
export type ChangelogFormat = "markdown" | "rst" | "asciidoc" | "org" | "other";

const BY_EXTENSION: readonly (readonly [ChangelogFormat, RegExp])[] = [
  ["markdown", /\.(?:mdx?|markdown|mdown|mkdn?|qmd|rmd)$/i],
  ["rst", /\.(?:rst|rest)(?:\.txt)?$/i],
  ["asciidoc", /\.(?:adoc|asciidoc|asc)$/i],
  ["org", /\.org$/i],
  ["other", /\.(?:html?|xml|json|ya?ml|toml|rdoc|pod|textile|(?:media)?wiki|tex|rd)$/i],
];

/** A line that starts with a version, perhaps after a few words, or with a date as in a GNU ChangeLog. */
export const NUMBERED_LINE = /^\W{0,6}(?:(?:[\w-]+ ){0,4}\(?v?\d+\.\d|\d{4}-\d\d-\d\d )/m;

/** By the file's extension or, for a name such as NEWS or CHANGES.txt, by the headings in the text. */
export function changelogFormat(path: string, text: string): ChangelogFormat {
  const named = BY_EXTENSION.find(([, extension]) => extension.test(path))?.[0];
  if (named !== undefined) return named;
  if (/^#{1,3} (?:.*\d\.\d|\W*unreleased)|^### \w/im.test(text)) return "markdown";
  if (/^.*(?:\d\.\d|unreleased).*(?:\r\n?|\n)([=~^-])\1{2,}[ \t]*$/im.test(text)) return "rst";
  // Plain text that lists releases in its own way is no Markdown, unless it has a Markdown title.
  return NUMBERED_LINE.test(text) && !/^# change ?log/im.test(text) ? "other" : "markdown";
}
