// Cuts a changelog, whoever wrote it, at the headings of its releases.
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

export interface Outline {
  /** The first is what stands above every heading, and may be empty. */
  readonly blocks: readonly Block[];
  /** The number of a line that opens a code block or a comment which is never closed. */
  readonly unclosed: number | undefined;
  readonly isOldestFirst: boolean;
}

export const LINK_DEFINITION = /^\[[^\]]+\]:\s/;
/** Not one of those that tell a tool to write below them. */
const COMMENT = /^<!--(?! commitwright:|.*(?:version list|next-header|notes start|insert)).*-->\s*$/i;
const ANCHOR =
  /^(?:<a (?:name|id)=[^<>]*>\s*(?:<\/a>)?|\.\. _[^:]+:|\[\[[^\]]+\]\]|\[#[^\]]+\]|\(\S+\)=)\s*$/;
/** Flask and its kind head the coming release with its number, and say in the next line that it is not out. */
export const UNRELEASED_LINE = /^[^\w\n]*(?:unreleased|not yet released)[^\w\n]*(?:\n|$)/i;

export const isBlank = (line: string): boolean => line.trim() === "";

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function untitledBlock(body: string[]): Block {
  return { release: undefined, anchors: "", heading: "", title: "", body, level: 0, marker: "" };
}

/** The version of a block that is a release. */
export function blockVersion({ release }: Pick<Block, "release">): Version | undefined {
  return release === "unreleased" ? undefined : release;
}

/** The test for the last line of the code block or comment that a line opens, if it opens one. */
export function closingTest(line: string): ((line: string) => boolean) | undefined {
  const fence = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
  if (fence) return (other) => other.trim().startsWith(fence) && /^[`~]+$/.test(other.trim());
  return line.startsWith("<!--") && !line.includes("-->") ? (other) => other.includes("-->") : undefined;
}

/** Removes the anchors from the end of a body, and returns them. */
function takeAnchors(body: string[]): string {
  let start = body.length;
  for (let at = start - 1; at >= 0 && (isBlank(body[at]) || ANCHOR.test(body[at])); at--) {
    if (!isBlank(body[at])) start = at;
  }
  return body.splice(start).join("");
}

/** Where the link definitions and tools' comments at the foot of the file start; -1 if there are none. */
function footStart(lines: readonly string[]): number {
  const last = lines.findLastIndex((line) =>
    !isBlank(line) && !LINK_DEFINITION.test(line) && !COMMENT.test(line)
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
  const lastStable = blocks.findLastIndex(({ release }) => typeof release === "object" && isStable(release));
  return blocks.map((block, at) => {
    if (at < lastStable && block.release === "unreleased") {
      return { ...block, release: parseReleaseHeading(block) ?? block.release };
    }
    const isPending = lastStable >= 0 && at >= lastStable &&
      parseReleaseHeading(block, true) === "unreleased";
    return isPending ? { ...block, release: "unreleased" } : block;
  });
}

export function outline(text: string, format: ChangelogFormat): Outline {
  const lines = linesOf(text);
  const headingAt = headingFinder(format);
  const foot = footStart(lines);
  const blocks = [untitledBlock([])];
  let unclosed: number | undefined;
  /** The level of the first release. */
  let releaseLevel: number | undefined;

  function releaseIn(heading: Heading, block: Block): Block["release"] {
    if (heading.level > Math.max(3, releaseLevel ?? 6)) return undefined;
    const isSubsection = block.release !== undefined && heading.level > block.level;
    return parseReleaseHeading(heading, releaseLevel === undefined && !isSubsection);
  }

  for (let at = 0; at < lines.length;) {
    const block = blocks.at(-1)!;
    const heading = headingAt(lines, at);
    const release = heading && releaseIn(heading, block);
    // standard-version heads a patch release as it heads the sections in it, with "###".
    if (heading && (release || heading.level <= (block.release ? Math.min(block.level, 2) : 2))) {
      const { title, level, marker, length } = heading;
      const anchors = takeAnchors(block.body);
      blocks.push({
        release,
        anchors,
        heading: lines.slice(at, at + length).join(""),
        title,
        body: [],
        level,
        marker,
      });
      if (typeof release === "object") releaseLevel ??= level;
      at += length;
    } else if (at === foot && blocks.length > 1) {
      blocks.push(untitledBlock(lines.slice(at)));
      break;
    } else {
      const closes = format === "markdown" ? closingTest(lines[at]) : undefined;
      let last = at + (heading?.length ?? 1) - 1;
      if (closes) {
        do last++; while (last < lines.length && !closes(lines[last]));
        if (last === lines.length) [unclosed, last] = [unclosed ?? at + 1, at];
      }
      while (at <= last) block.body.push(lines[at++]);
    }
  }
  const checked = blocks.map((block, at) => withPendingChecked(block, blocks[at + 1]));
  const isOldestFirst = listsOldestFirst(
    checked.flatMap(({ release, title }) => typeof release === "object" ? { version: release, title } : []),
  );
  return { blocks: isOldestFirst ? withPendingAtBottom(checked) : checked, unclosed, isOldestFirst };
}

function hasMoreThan(limit: number, piece: RegExp, text: string): boolean {
  let count = 0;
  while (count <= limit && piece.test(text)) count++;
  return count > limit;
}

/** Each line and each section takes memory of its own, so their numbers are limited as well as the size. */
export function requireChangelogSize(text: string, path: string): void {
  const { changelogBytes, changelogLines, changelogHeadings } = LIMITS;
  let limit: string;
  if (text.length > changelogBytes) limit = inMegabytes(changelogBytes);
  else if (hasMoreThan(changelogLines, /\r\n?|\n/g, text)) limit = `${changelogLines} lines`;
  else if (hasMoreThan(changelogHeadings, /^(?:#|=|([^\w\s])\1\1)/gm, text)) {
    limit = `${changelogHeadings} headings`;
  } else return;
  throw new Failure(
    "state",
    `${path} is over the limit of ${limit} for a changelog; move old releases to another file`,
  );
}

/** The outline of a file, with "\n" for line ends. `path` tells the format. */
export function readOutline(text: string, path: string): Outline {
  requireChangelogSize(text, path);
  const plain = text.replace(/\r\n?/g, "\n");
  return outline(plain, changelogFormat(path, plain));
}

/** The released versions that have a section, starting at the file's newest end. `path` tells the format. */
export function versionsInChangelog(text: string, path: string): Version[] {
  const { blocks, isOldestFirst } = readOutline(text, path);
  const versions = blocks.flatMap((block) => blockVersion(block) ?? []);
  return isOldestFirst ? versions.reverse() : versions;
}
