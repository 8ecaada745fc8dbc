// Brings a changelog up to date. A stable release that is in the file is never touched again.
//
// The file is cut into blocks at its releases. Each missing release is rendered as a new section, which takes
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
  blockVersion,
  isBlank,
  linesOf,
  outline,
  requireChangelogSize,
} from "../../project/changelog/outline.ts";
import { isStable, parseVersion, type Version } from "../../project/version.ts";
import type { ChangelogRelease } from "../build.ts";
import { TITLE } from "../render.ts";
import { withDefinitions, withoutDefinitions, withUnreleasedFrom } from "./link_definitions.ts";
import { handWrittenText, isMarked, withMarks } from "./marks.ts";
import {
  EARLIER_RELEASES,
  findLabels,
  highestVersion,
  missingReleases,
  releaseName,
  splitAtLabels,
} from "./missing.ts";
import { pendingBlock, plannedVersion, splitPending } from "./pending.ts";
import { foldedSections } from "./pre_releases.ts";
import { FileStyle, type SectionText, type StyleOptions } from "./style.ts";
import { joinNotes, paragraphs } from "./subsections.ts";

export interface MergeOptions extends StyleOptions {
  /** Gives a release under "##" and "###" headings or, if `templated`, in the file's format. */
  render(release: ChangelogRelease): string;
  /** The first release is being made now. */
  readonly isReleasing?: boolean;
  /** Whether the history has the commit whose hash starts so. */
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
  const [above, first] = outline(text, templated ? style.format : "markdown").blocks;
  const named = first?.release && releaseName(blockVersion(first)?.raw ?? null);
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

/** What people wrote under Unreleased stays there, or moves to `newest` if that is a release. */
function replacePending(
  blocks: readonly Block[],
  sections: readonly NewSection[],
  newest: NewSection | undefined,
  format: ChangelogFormat,
): ChangelogPart[] {
  const old = pendingBlock(blocks, newest && blockVersion(newest)?.raw);
  if (old === undefined || (sections.length === 0 && !isMarked(old.body))) return [...blocks];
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
  // Keep a Changelog leaves its "[Unreleased]" heading standing. A linked one above our own lines was ours.
  const isOurs = isMarked(old.body) || (handWritten === "" && !old.body.every(isBlank));
  const isPermanent = /\[unreleased\](?!\()/i.test(heading) || (!isOurs && /\[unreleased\]/i.test(heading));
  const isNumbered = newest !== undefined && plannedVersion(old) !== undefined;
  if (isPermanent || (placeholders !== "" && !isNumbered)) return keepWith(placeholders);
  return blocks.filter((each) => each !== old);
}

/** Where a release goes that is below all the others: after the last of them, or else after the introduction. */
function endOfReleases(parts: readonly ChangelogPart[]): ChangelogPart | undefined {
  const last = parts.findLastIndex(({ release }) => release !== undefined);
  return parts.find((part, at) => at > Math.max(last, 0) && !isNew(part) && (last >= 0 || part.level !== 1));
}

/** Puts each section above the first lower release, and at the latest above `end`. */
function insertSections(
  parts: readonly ChangelogPart[],
  sections: readonly NewSection[],
  end: ChangelogPart | undefined,
): ChangelogPart[] {
  const waiting = sections.toReversed();
  function goesAbove({ release }: NewSection, part: ChangelogPart): boolean {
    if (part === end || (release === "unreleased" && part.release !== undefined)) return true;
    const other = blockVersion(part);
    return other !== undefined && release !== "unreleased" && release.compare(other) > 0;
  }
  const result: ChangelogPart[] = [];
  for (const part of parts) {
    while (waiting.length > 0 && goesAbove(waiting.at(-1)!, part)) result.push(waiting.pop()!);
    result.push(part);
  }
  return [...result, ...waiting.reverse()];
}

function sectionText(section: NewSection, format: ChangelogFormat): string {
  const { release, anchors, heading, byline = "", handWritten, notes, definition } = section;
  const isFinal = release !== "unreleased" && isStable(release);
  const body = joinNotes(handWritten, notes, format, (ours) => isFinal ? ours : withMarks(ours, format));
  return `${
    paragraphs([anchors + heading.trimEnd(), byline, body, definition?.inside ? definition.line : ""])
  }\n`;
}

/** Old blocks stay byte for byte; a new section gets a blank line on each side. */
function joinParts(parts: readonly ChangelogPart[], format: ChangelogFormat, eol: string): string {
  const pieces: string[] = [];
  for (const [at, part] of parts.entries()) {
    const before = pieces.at(-1);
    const isAdded = isNew(part) && !(part.release === "unreleased" && part.anchors !== "");
    if (before && (isAdded || isNew(parts[at - 1])) && !/(?:^|\n)[ \t]*\r?\n$/.test(before.slice(-80))) {
      pieces.push(before.endsWith("\n") ? eol : eol + eol);
    }
    if (isNew(part)) pieces.push(sectionText(part, format).replace(/\r?\n/g, eol));
    else pieces.push(part.anchors + part.heading + part.body.join(""));
  }
  return pieces.join("");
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
  const eol = text.split("\r\n").length * 2 > text.split("\n").length + 1 ? "\r\n" : "\n";
  const found = changelogFormat(path, text);
  const format = found === "other" ? "markdown" : found;
  const { blocks, unclosed, isOldestFirst } = outline(
    isBlank(text) ? (TITLES[format] ?? "").replaceAll("\n", eol) : text,
    format,
  );
  if (unclosed) throw new Failure("state", `${path}:${unclosed}: this code block or comment is never closed`);

  /** From the file's order to newest first, and back. */
  const reorder = <T>(items: readonly T[]): T[] => isOldestFirst ? items.toReversed() : [...items];

  const labels = findLabels(blocks, releases);
  // Labels stand at the top, so they are the newest releases only in the usual order.
  const newerLabels = isOldestFirst ? [] : labels;
  const missing = missingReleases(blocks, labels, releases, { text, path, isReleasing: options.isReleasing });
  // Below releases that are headed in another way, such as by dates, the older ones no longer show the file's style.
  const examples = newerLabels[0]?.line < 0 ? blocks.filter((block) => !blockVersion(block)) : blocks;
  const style = new FileStyle(examples, format, options, isOldestFirst);
  const sections = missing.map((release) => renderSection(release, style, options));

  const folded = new Set<Block>();
  const preReleases = blocks.filter((block) => typeof block.release === "object" && !isStable(block.release));
  for (const [at, release] of missing.entries()) {
    if (release.folded.length === 0) continue;
    for (
      const { block, handWritten } of foldedSections(
        preReleases,
        release,
        sections[at].notes,
        options.hasCommit,
      )
    ) {
      folded.add(block);
      sections[at].handWritten.push(handWritten);
    }
  }

  const [split, earlier] = newerLabels.length > 0 && sections.length > 0
    ? splitAtLabels(blocks, newerLabels, `${style.heading(EARLIER_RELEASES)}\n\n`.replaceAll("\n", eol))
    : [blocks];
  const newest = missing[0] === releases[0] ? sections[0] : undefined;
  const parts = replacePending(
    reorder(split).filter((block) => !folded.has(block)),
    sections,
    newest,
    format,
  );
  const unplaced = sections.filter(({ release }) => release !== "unreleased" || !parts.some(isNew));
  let lines = linesOf(
    joinParts(reorder(insertSections(parts, unplaced, earlier ?? endOfReleases(parts))), format, eol),
  );

  const definitions = sections.flatMap(({ definition }) =>
    definition?.inside === false ? definition.line : []
  );
  const kept = new Set(
    preReleases.filter((block) => !folded.has(block)).map((block) => blockVersion(block)!.raw),
  );
  const gone = [
    ...missing.flatMap((release) => release.folded),
    ...[...folded].map((block) => blockVersion(block)!.raw),
  ];
  lines = withoutDefinitions(
    reorder(withDefinitions(reorder(lines), definitions, eol)),
    gone.filter((version) => !kept.has(version)),
  );
  // On a maintenance branch, the file may know of later releases than the history does.
  const latest = releases.find(({ tag }) => tag);
  const highest = highestVersion(blocks.map(blockVersion));
  if (latest && (!highest || parseVersion(latest.version!)!.compare(highest) >= 0)) {
    lines = withUnreleasedFrom(lines, latest.tag!, options.forge);
  }
  // The file's last line may have had no line end, and now have a definition below it.
  const merged = lines.map((line, at) => line.endsWith("\n") || at === lines.length - 1 ? line : line + eol)
    .join("");
  requireChangelogSize(merged, `with its new releases, ${path}`);
  return merged;
}
