// Joins what people wrote for a release with our notes, so that no heading appears twice.
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { headingFinder } from "../../project/changelog/headings.ts";
import { endOfCodeOrComment, splitLines } from "../../project/changelog/outline.ts";

export interface Subsection {
  /** Empty for the text above the first heading. */
  readonly heading: string;
  /** As `titleKey` gives it. */
  readonly key: string;
  body: string;
}

/** The keys of titles that only group entries. Any other title may be an entry itself, as "Python 2 is gone" is. */
export const CATEGORY =
  /^(?:added|changed|deprecated|removed|fixed|security|(?:new)?features|enhancements|(?:bug)?fixes|(?:performance)?(?:improvements)?|documentation|dependencies|(?:breaking|other|major|minor|patch)(?:changes)?)$/;

/** The start of an item in a list that is not inside another. A rule such as "* * *" is none. */
export const LIST_ITEM = /^ {0,3}[-*+] {1,3}(?=[^\s*-]|\*\S|-\S)/;

/** A title's letters alone, so that "🐛 Bug Fixes" is "Bug fixes". */
export function titleKey(title: string): string {
  return title.toLowerCase().replace(/:\w+:|[^\p{L}\p{N}]/gu, "") || title;
}

/** The bullet of the first list item among some lines, with the spaces around it. */
export function firstBullet(lines: readonly string[]): string | undefined {
  return LIST_ITEM.exec(lines.find((line) => LIST_ITEM.test(line)) ?? "")?.[0];
}

/** Gives a text's lists another bullet, such as "  * ", and indents the further lines of each item to match. */
export function withBullet(text: string, bullet: string): string {
  const old = firstBullet(text.split("\n"));
  if (old === undefined || old === bullet) return text;
  const indent = " ".repeat(old.length);
  return text.replace(/^.+/gm, (line) => {
    if (line.startsWith(old)) return bullet + line.slice(old.length);
    return line.startsWith(indent) ? " ".repeat(bullet.length) + line.slice(old.length) : line;
  });
}

const joinTrimmed = (lines: readonly string[]): string =>
  lines.join("").replace(/^(?:[ \t]*\r?\n)+/, "").trimEnd();

/** Splits at the level of the first heading. The first part is the text above that. */
export function splitSubsections(text: string, format: ChangelogFormat): Subsection[] {
  const lines = splitLines(text);
  const headingAt = headingFinder(format);
  const starts = [{ at: 0, length: 0, key: "" }];
  let topLevel = Infinity;
  for (let at = 0; at < lines.length; at++) {
    const heading = headingAt(lines, at);
    if (heading && heading.level <= topLevel) {
      topLevel = heading.level;
      starts.push({ at, length: heading.length, key: titleKey(heading.title) });
      at += heading.length - 1;
    } else if (format === "markdown") {
      at = endOfCodeOrComment(lines, at);
    }
  }
  return starts.map(({ at, length, key }, index) => ({
    heading: joinTrimmed(lines.slice(at, at + length)),
    key,
    body: joinTrimmed(lines.slice(at + length, starts[index + 1]?.at)),
  }));
}

export const paragraphs = (pieces: readonly string[]): string => pieces.filter(Boolean).join("\n\n");

export const joinSubsections = (parts: readonly Subsection[]): string =>
  paragraphs(parts.flatMap(({ heading, body }) => [heading, body]));

/** Two lists become one, with the bullet that the first has. */
function joinLists(first: string, second: string): string {
  // Lists are not joined across one of our marks, or across a paragraph that ends the first text.
  const endsInItem = /(?:^|\n) {0,3}[-*+] .*(?:\r?\n[ \t]+\S.*)*$/.test(first.slice(-2000));
  const bullet = firstBullet(first.split("\n"));
  if (!endsInItem || bullet === undefined || !LIST_ITEM.test(second)) return paragraphs([first, second]);
  return `${first}\n${withBullet(second, bullet)}`;
}

/**
 * The body of a release. Hand-written sections keep their order, and take our lines for the same heading. Our
 * other sections go after them, except those that we list before the first shared heading. `mark` wraps each run of our lines.
 */
export function joinNotes(
  handWritten: readonly string[],
  notes: string,
  format: ChangelogFormat,
  mark: (ours: string) => string,
): string {
  if (handWritten.every((text) => text === "")) return mark(notes);
  const theirs = new Map<string, Subsection>();
  for (const part of handWritten.flatMap((text) => splitSubsections(text, format))) {
    const earlier = theirs.get(part.key);
    if (earlier) earlier.body = joinLists(earlier.body, part.body);
    else theirs.set(part.key, part);
  }
  const ours = splitSubsections(notes, format);
  const [introduction, ...sections] = theirs.values();
  const first = ours.findIndex(({ key }) => key !== "" && theirs.has(key));
  if (first < 0) return paragraphs([joinSubsections([...theirs.values()]), mark(notes)]);
  const before = ours.slice(0, first);
  const after: Subsection[] = [];
  for (const part of ours.slice(first)) {
    const shared = theirs.get(part.key);
    if (shared) shared.body = joinLists(shared.body, mark(part.body));
    else after.push(part);
  }
  return paragraphs([
    introduction.body,
    mark(joinSubsections(before)),
    joinSubsections(sections),
    mark(joinSubsections(after)),
  ]);
}
