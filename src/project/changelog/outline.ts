// Splits a changelog, whoever wrote it, at the headings of its releases.
import { Failure } from "../../failure.ts";
import { inMegabytes, LIMITS } from "../../limits.ts";
import { isStable, type Version } from "../version.ts";
import { type ChangelogFormat, changelogFormat } from "./formats.ts";
import { type Heading, headingFinder } from "./headings.ts";
import { listsOldestFirst } from "./order.ts";
import { parseReleaseHeading } from "./release_heading.ts";

/** Lines keep their line ends, so joining every block's anchors, heading and body gives the file back. */
export interface Block extends Omit<Heading, "length"> {
  /** What the heading names; undefined for any other part of the file. */
  readonly release: Version | "unreleased" | undefined;
  /** The link targets above the heading, such as `<a name="1.0.0"></a>`, which must stay with it. */
  readonly anchors: string;
  /** The heading's whole lines. Where there is none, this and the title are empty, and the level is 0. */
  readonly heading: string;
  readonly body: string[];
}

/** The section of a version that was released. */
export interface ReleaseBlock extends Block {
  readonly release: Version;
}

export interface Outline {
  /** The first is what stands above every heading, and may be empty. */
  readonly blocks: readonly Block[];
  /** The number of a line that opens a code block or a comment which is never closed. */
  readonly unclosed: number | undefined;
  readonly isOldestFirst: boolean;
}

export const LINK_DEFINITION = /^\[[^\]]+\]:\s/;
/** A comment such as git-cliff's at the end of the file, but not one that tells a tool to write below it. */
const CLOSING_COMMENT = /^<!--(?! commitwright:|.*(?:version list|next-header|notes start|insert)).*-->\s*$/i;
/** A link target on a line of its own, in HTML, reStructuredText, AsciiDoc (two forms) or MyST. */
const ANCHOR_LINE =
  /^(?:<a (?:name|id)=[^<>]*>\s*(?:<\/a>)?|\.\. _[^:]+:|\[\[[^\]]+\]\]|\[#[^\]]+\]|\(\S+\)=)\s*$/;
/** Some projects, such as Flask, head the next release with its version and write "Unreleased" below that. */
export const UNRELEASED_LINE = /^[^\w\n]*(?:unreleased|not yet released)[^\w\n]*(?:\n|$)/i;

export const isBlank = (line: string): boolean => line.trim() === "";

/** Each line keeps its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function untitledBlock(body: string[]): Block {
  return { release: undefined, anchors: "", heading: "", title: "", body, level: 0, marker: "" };
}

export function isReleaseBlock(block: Block): block is ReleaseBlock {
  return typeof block.release === "object";
}

/**
 * The last line of the Markdown code block or comment that a line opens, or `lines.length` if that is never
 * closed. For any other line, the line itself.
 */
export function endOfCodeOrComment(lines: readonly string[], start: number): number {
  const opening = lines[start];
  const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(opening)?.[1];
  if (!fence && !(opening.startsWith("<!--") && !opening.includes("-->"))) return start;
  const closes = (line: string): boolean =>
    fence ? line.trim().startsWith(fence) && /^[`~]+$/.test(line.trim()) : line.includes("-->");
  let end = start + 1;
  while (end < lines.length && !closes(lines[end])) end++;
  return end;
}

/** Removes the anchors from the end of a body, and returns them. */
function takeAnchors(body: string[]): string {
  let start = body.length;
  for (let at = start - 1; at >= 0 && (isBlank(body[at]) || ANCHOR_LINE.test(body[at])); at--) {
    if (!isBlank(body[at])) start = at;
  }
  return body.splice(start).join("");
}

/** Where the link definitions and tools' comments at the end of the file start; -1 if there are none. */
function footerStart(lines: readonly string[]): number {
  const last = lines.findLastIndex((line) =>
    !isBlank(line) && !LINK_DEFINITION.test(line) && !CLOSING_COMMENT.test(line)
  );
  return lines.findIndex((line, at) => at > last && !isBlank(line));
}

/** Whether a block is pending can depend on what follows its heading. */
function withPendingChecked(block: Block, next: Block | undefined): Block {
  if (block.release === undefined) return block;
  const firstLine = block.body.find((line) => !isBlank(line));
  if (firstLine !== undefined) {
    return UNRELEASED_LINE.test(firstLine) ? { ...block, release: "unreleased" } : block;
  }
  // "# master", directly above "## 1.0.0", only says which branch the releases are of.
  const groupsReleases = next?.release && next.level > block.level && !parseReleaseHeading(block);
  return groupsReleases ? { ...block, release: undefined } : block;
}

/** In a file that lists its oldest release first, a heading such as "1.2.0-dev" is pending only at the bottom. */
function withPendingAtBottom(blocks: readonly Block[]): Block[] {
  const lastStable = blocks.findLastIndex((block) => isReleaseBlock(block) && isStable(block.release));
  return blocks.map((block, at) => {
    if (at < lastStable && block.release === "unreleased") {
      return { ...block, release: parseReleaseHeading(block) ?? block.release };
    }
    const isPending = lastStable >= 0 && at >= lastStable &&
      parseReleaseHeading(block, true) === "unreleased";
    return isPending ? { ...block, release: "unreleased" } : block;
  });
}

export function parseOutline(text: string, format: ChangelogFormat): Outline {
  const lines = splitLines(text);
  const headingAt = headingFinder(format);
  const footer = footerStart(lines);
  let block = untitledBlock([]);
  const blocks = [block];
  let unclosed: number | undefined;
  let firstReleaseLevel: number | undefined;

  function releaseNamedBy(heading: Heading): Block["release"] {
    // Below the third level, a version in a heading is a dependency's, unless the file's releases are as low.
    if (heading.level > Math.max(3, firstReleaseLevel ?? 6)) return undefined;
    // "### Development" under "## Unreleased" is one of its sections, and no second pending release.
    const isSubsection = block.release !== undefined && heading.level > block.level;
    return parseReleaseHeading(heading, firstReleaseLevel === undefined && !isSubsection);
  }

  for (let at = 0; at < lines.length;) {
    const heading = headingAt(lines, at);
    const release = heading && releaseNamedBy(heading);
    // A "###" never ends a release, since standard-version uses it both for a patch and for the sections in it.
    const endingLevel = block.release ? Math.min(block.level, 2) : 2;
    if (heading && (release || heading.level <= endingLevel)) {
      const { title, level, marker, length } = heading;
      const anchors = takeAnchors(block.body);
      const headingText = lines.slice(at, at + length).join("");
      block = { release, anchors, heading: headingText, title, body: [], level, marker };
      blocks.push(block);
      if (isReleaseBlock(block)) firstReleaseLevel ??= level;
      at += length;
    } else if (at === footer && blocks.length > 1) {
      // In a file with no heading, a comment such as "<!-- markdownlint-disable -->" must stay on top.
      blocks.push(untitledBlock(lines.slice(at)));
      break;
    } else {
      let last = at;
      if (heading) last += heading.length - 1;
      else if (format === "markdown") last = endOfCodeOrComment(lines, at);
      if (last === lines.length) {
        unclosed ??= at + 1;
        last = at;
      }
      while (at <= last) block.body.push(lines[at++]);
    }
  }
  const checked = blocks.map((each, at) => withPendingChecked(each, blocks[at + 1]));
  const isOldestFirst = listsOldestFirst(checked.filter(isReleaseBlock));
  return { blocks: isOldestFirst ? withPendingAtBottom(checked) : checked, unclosed, isOldestFirst };
}

function hasMoreThan(limit: number, piece: RegExp, text: string): boolean {
  let count = 0;
  while (count <= limit && piece.test(text)) count++;
  return count > limit;
}

/** Each line and each section takes memory of its own, so their numbers are limited as well as the size. */
function exceededLimit(text: string): string | undefined {
  const { changelogBytes, changelogLines, changelogHeadings } = LIMITS;
  if (text.length > changelogBytes) return inMegabytes(changelogBytes);
  if (hasMoreThan(changelogLines, /\r\n?|\n/g, text)) return `${changelogLines} lines`;
  if (hasMoreThan(changelogHeadings, /^(?:#|=|([^\w\s])\1\1)/gm, text)) {
    return `${changelogHeadings} headings`;
  }
  return undefined;
}

export function requireChangelogSize(text: string, path: string): void {
  const limit = exceededLimit(text);
  if (limit === undefined) return;
  throw new Failure(
    "state",
    `${path} is over the limit of ${limit} for a changelog; move old releases to another file`,
  );
}

/** The outline of a file, with "\n" for line ends. `path` tells the format. */
export function readOutline(text: string, path: string): Outline {
  requireChangelogSize(text, path);
  const plain = text.replace(/\r\n?/g, "\n");
  return parseOutline(plain, changelogFormat(path, plain));
}

/** The released versions that have a section, starting at the file's newest end. `path` tells the format. */
export function versionsInChangelog(text: string, path: string): Version[] {
  const { blocks, isOldestFirst } = readOutline(text, path);
  const versions = blocks.filter(isReleaseBlock).map(({ release }) => release);
  return isOldestFirst ? versions.reverse() : versions;
}
