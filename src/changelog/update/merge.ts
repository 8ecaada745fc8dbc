// Brings a changelog up to date. A stable release that is in the file is never touched again.
//
// The file is split into blocks at its releases. Each missing release is rendered as a new section, which takes
// over what people wrote under Unreleased and under its pre-releases. Releasing 1.1.0, which has one feature:
//
//   ## [Unreleased]                              ## [Unreleased]
//   ### Added
//   - Thanks, all.                               ## [1.1.0] - 2024-05-01
//                                                ### Added
//   ## [1.1.0-rc.1] - 2024-04-20                 - Thanks, all.
//   <!-- commitwright:begin 5e1f -->             - paging (3f9c2ab)
//   ### Added                             →
//   - paging (3f9c2ab)                           ## [1.0.0] - 2024-03-01
//   <!-- commitwright:end -->
//                                                [Unreleased]: …/compare/v1.1.0...HEAD
//   ## [1.0.0] - 2024-03-01                      [1.1.0]: …/compare/v1.0.0...v1.1.0
//                                                [1.0.0]: …
//   [Unreleased]: …/compare/v1.1.0-rc.1...HEAD
//   [1.1.0-rc.1]: …
//   [1.0.0]: …
//
// A file that lists its oldest release first is reversed for these steps, and reversed again afterwards.
import { Failure } from "../../failure.ts";
import { type ChangelogFormat, changelogFormat } from "../../project/changelog/formats.ts";
import {
  type Block,
  isBlank,
  isReleaseBlock,
  parseOutline,
  requireChangelogSize,
  splitLines,
} from "../../project/changelog/outline.ts";
import { isStable, parseVersion, type Version } from "../../project/version.ts";
import type { ChangelogRelease } from "../build.ts";
import { TITLE } from "../render.ts";
import { withDefinitions, withoutDefinitions, withUnreleasedFrom } from "./link_definitions.ts";
import { handWrittenText, hasMarks, withMarks } from "./marks.ts";
import { EARLIER_RELEASES, findLabels, missingReleases, releaseName, splitAtLabel } from "./missing.ts";
import { pendingBlock, plannedVersion, splitPending } from "./pending.ts";
import { foldedSections } from "./pre_releases.ts";
import { FileStyle, type SectionText, type StyleOptions } from "./style.ts";
import { joinNotes, paragraphs } from "./subsections.ts";

export interface MergeOptions extends StyleOptions {
  /** Gives a release under "##" and "###" headings or, if `templated`, in the file's format. */
  render(release: ChangelogRelease): string;
  /** The newest of the releases is being made now. */
  readonly isReleasing?: boolean;
  /** Whether the history has a commit whose hash starts with these digits. */
  hasCommit(sha: string): boolean;
}

interface NewSection extends SectionText {
  readonly release: Version | "unreleased";
  /** What people wrote for it elsewhere in the file. */
  readonly handWritten: string[];
}

type ChangelogPart = Block | NewSection;

const isNew = (part: ChangelogPart): part is NewSection => "notes" in part;

const TITLES: Partial<Record<ChangelogFormat, string>> = {
  markdown: TITLE,
  rst: "Changelog\n=========\n",
  asciidoc: "= Changelog\n",
};

function renderSection(
  release: ChangelogRelease,
  style: FileStyle,
  { render, templated }: MergeOptions,
): NewSection {
  const text = render(release);
  const [above, first] = parseOutline(text, templated ? style.format : "markdown").blocks;
  const named = first?.release && releaseName(isReleaseBlock(first) ? first.release.raw : null);
  if (templated && (above.body.length > 0 || named !== releaseName(release.version))) {
    const example = style.format === "markdown"
      ? `such as "## ${release.version ?? "Unreleased"}"`
      : "that names the version";
    throw new Failure("config", `to update a file, the template must start with a heading ${example}`);
  }
  const { anchors, heading } = first;
  const notes = text.slice(anchors.length + heading.length).replace(/^\n+/, "").trimEnd();
  return {
    ...style.restyle(release, { anchors, heading, notes }),
    release: release.version === null ? "unreleased" : parseVersion(release.version)!,
    handWritten: [],
  };
}

/** Whether a pending heading stays when its notes move into a release, as Keep a Changelog's "[Unreleased]" does. */
function isPermanentHeading({ heading, body }: Block, handWritten: string): boolean {
  if (/\[unreleased\](?!\()/i.test(heading)) return true;
  // With an inline link it may also be the heading that we wrote, which has our lines below it.
  const hasOurLines = hasMarks(body) || (handWritten === "" && !body.every(isBlank));
  return !hasOurLines && /\[unreleased\]/i.test(heading);
}

/** What people wrote under Unreleased stays there, or moves to `newest` if that is a release. */
function replacePending(
  blocks: readonly Block[],
  sections: readonly NewSection[],
  newest: NewSection | undefined,
  format: ChangelogFormat,
): readonly ChangelogPart[] {
  const old = pendingBlock(blocks, typeof newest?.release === "object" ? newest.release.raw : undefined);
  if (old === undefined || (sections.length === 0 && !hasMarks(old.body))) return blocks;
  const handWritten = handWrittenText(old.body, sections.map(({ notes }) => notes));
  const { anchors, heading } = old;
  const keepWith = (text: string, notes = ""): ChangelogPart[] =>
    blocks.map((each) =>
      each === old ? { release: "unreleased", anchors, heading, handWritten: [text], notes } : each
    );
  if (newest?.release === "unreleased") return keepWith(handWritten, newest.notes);

  const { entries, placeholders } = newest
    ? splitPending(old.body, handWritten, format)
    : { entries: "", placeholders: handWritten };
  newest?.handWritten.unshift(entries);
  // "1.1.0 - TBD" is outdated once the release is made, so its placeholders go with it.
  const isOutdated = newest !== undefined && plannedVersion(old) !== undefined;
  if (isPermanentHeading(old, handWritten) || (placeholders !== "" && !isOutdated)) {
    return keepWith(placeholders);
  }
  return blocks.filter((each) => each !== old);
}

/** The part that follows the last release or, if there is no release, the title and the introduction. */
function partAfterReleases(parts: readonly ChangelogPart[]): ChangelogPart | undefined {
  const last = parts.findLastIndex(({ release }) => release !== undefined);
  if (last >= 0) return parts[last + 1];
  return parts.slice(1).find((part) => !isNew(part) && part.level !== 1);
}

/** Puts each section above the first lower release, and at the latest above `end`. */
function insertSections(
  parts: readonly ChangelogPart[],
  sections: readonly NewSection[],
  end: ChangelogPart | undefined,
): ChangelogPart[] {
  function goesAbove({ release }: NewSection, part: ChangelogPart): boolean {
    if (part === end) return true;
    if (release === "unreleased") return part.release !== undefined;
    return typeof part.release === "object" && release.compare(part.release) > 0;
  }
  const result: ChangelogPart[] = [];
  let next = 0;
  for (const part of parts) {
    while (next < sections.length && goesAbove(sections[next], part)) result.push(sections[next++]);
    result.push(part);
  }
  return [...result, ...sections.slice(next)];
}

function sectionText(section: NewSection, format: ChangelogFormat): string {
  const { release, anchors, heading, byline = "", handWritten, notes, definition } = section;
  const isFinal = release !== "unreleased" && isStable(release);
  const body = joinNotes(handWritten, notes, format, (ours) => isFinal ? ours : withMarks(ours, format));
  const ownDefinition = definition?.inside ? definition.line : "";
  return `${paragraphs([anchors + heading.trimEnd(), byline, body, ownDefinition])}\n`;
}

/** Old blocks stay byte for byte; a new section gets a blank line on each side. */
function joinParts(parts: readonly ChangelogPart[], format: ChangelogFormat, eol: string): string {
  const pieces: string[] = [];
  for (const [at, part] of parts.entries()) {
    const before = pieces.at(-1);
    // An anchor that ended the file becomes that of the Unreleased section below it, and must not move on a second run.
    const isAdded = isNew(part) && !(part.release === "unreleased" && part.anchors !== "");
    if (before && (isAdded || isNew(parts[at - 1])) && !/(?:^|\n)[ \t]*\r?\n$/.test(before.slice(-80))) {
      pieces.push(before.endsWith("\n") ? eol : eol + eol);
    }
    if (isNew(part)) pieces.push(sectionText(part, format).replace(/\r?\n/g, eol));
    else pieces.push(part.anchors + part.heading + part.body.join(""));
  }
  return pieces.join("");
}

/**
 * Finds the sections of pre-releases that the new sections replace, and moves what people added there into the new
 * ones. Also returns the pre-releases that then have no section, and so need no link definition.
 */
function foldPreReleases(
  blocks: readonly Block[],
  missing: readonly ChangelogRelease[],
  sections: readonly NewSection[],
  { hasCommit }: MergeOptions,
): { replaced: Set<Block>; withoutSection: string[] } {
  const preReleases = blocks.filter(isReleaseBlock).filter(({ release }) => !isStable(release));
  const replaced = new Set<Block>();
  const versions = new Set(missing.flatMap(({ folded }) => folded));
  for (const [at, { folded }] of missing.entries()) {
    const { release: version, notes, handWritten } = sections[at];
    if (version === "unreleased" || folded.length === 0) continue;
    for (const [block, text] of foldedSections(preReleases, { version, folded, notes }, hasCommit)) {
      replaced.add(block);
      versions.add(block.release.raw);
      handWritten.push(text);
    }
  }
  for (const block of preReleases) if (!replaced.has(block)) versions.delete(block.release.raw);
  return { replaced, withoutSection: [...versions] };
}

/** The tag that Unreleased follows. Undefined on a maintenance branch whose file lists later releases. */
function latestTag(blocks: readonly Block[], releases: readonly ChangelogRelease[]): string | undefined {
  const latest = releases.find((release) => release.tag !== null);
  if (latest === undefined) return undefined;
  const version = parseVersion(latest.version)!;
  return blocks.filter(isReleaseBlock).some(({ release }) => release.compare(version) > 0)
    ? undefined
    : latest.tag;
}

/** `releases` come newest first. */
export function mergeChangelog(
  text: string,
  path: string,
  releases: readonly ChangelogRelease[],
  options: MergeOptions,
): string {
  requireChangelogSize(text, path);
  if (text.includes("\r") && !text.includes("\n")) {
    return mergeChangelog(text.replaceAll("\r", "\n"), path, releases, options).replaceAll("\n", "\r");
  }
  // A file that was edited on several systems may have both kinds of line end.
  const isMostlyCrlf = text.split("\r\n").length * 2 > text.split("\n").length + 1;
  const eol = isMostlyCrlf ? "\r\n" : "\n";
  const found = changelogFormat(path, text);
  const format = found === "other" ? "markdown" : found;
  const start = isBlank(text) ? (TITLES[format] ?? "").replaceAll("\n", eol) : text;
  const { blocks, unclosed, isOldestFirst } = parseOutline(start, format);
  if (unclosed) throw new Failure("state", `${path}:${unclosed}: this code block or comment is never closed`);
  /** From the file's order to newest first, and back. */
  const reorder = <T>(items: readonly T[]): readonly T[] => isOldestFirst ? items.toReversed() : items;

  const labels = findLabels(blocks, releases);
  const missing = missingReleases(blocks, labels, releases, { text, path, isReleasing: options.isReleasing });
  // Labels are at the top, so the first is the newest release only in the usual order.
  const newestLabel = isOldestFirst ? undefined : labels.at(0);
  // If the project now heads its releases in another way, such as by dates, the older ones are no model.
  const examples = newestLabel && newestLabel.line < 0
    ? blocks.filter((block) => !isReleaseBlock(block))
    : blocks;
  const style = new FileStyle({ blocks: examples, isOldestFirst }, format, options);
  const sections = missing.map((release) => renderSection(release, style, options));
  const { replaced, withoutSection } = foldPreReleases(blocks, missing, sections, options);

  const split = newestLabel && sections.length > 0
    ? splitAtLabel(blocks, newestLabel, `${style.heading(EARLIER_RELEASES)}\n\n`.replaceAll("\n", eol))
    : undefined;
  const kept = reorder(split?.blocks ?? blocks).filter((block) => !replaced.has(block));
  const parts = replacePending(kept, sections, missing[0] === releases[0] ? sections[0] : undefined, format);
  const unplaced = sections.filter(({ release }) => release !== "unreleased" || !parts.some(isNew));
  const allParts = reorder(insertSections(parts, unplaced, split?.earlier ?? partAfterReleases(parts)));

  const definitions = sections.flatMap(({ definition }) =>
    definition?.inside === false ? definition.line + eol : []
  );
  const headings = blocks.flatMap(({ release, title }) => release ? title : []);
  let lines: readonly string[] = splitLines(joinParts(allParts, format, eol));
  lines = withoutDefinitions(reorder(withDefinitions(reorder(lines), definitions, headings)), withoutSection);
  const tag = latestTag(blocks, releases);
  if (tag !== undefined) lines = withUnreleasedFrom(lines, tag, options.forge);
  // The file's last line may have had no line end, and now have a definition below it.
  const merged = lines.map((line, at) => line.endsWith("\n") || at === lines.length - 1 ? line : line + eol)
    .join("");
  requireChangelogSize(merged, `with its new releases, ${path}`);
  return merged;
}
