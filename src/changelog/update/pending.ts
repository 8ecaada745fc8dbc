// The section in which people collect notes for the coming release, under "Unreleased" or a heading like it.
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { type Block, UNRELEASED_LINE } from "../../project/changelog/outline.ts";
import { hasMarks } from "./marks.ts";
import { CATEGORY, joinSubsections, splitSubsections, type Subsection } from "./subsections.ts";

const NOTHING_YET =
  /[\W_]*(?:nothing(?: here)?|none|no (?:\w+ )?changes|n\/a|tbd|your contribution here)(?: yet)?[\W_]*/;
const COMMENT = /<!--(?:(?!-->)[^])*-->/;
/** A bare bullet, or an invitation such as "- [Describe your change here.]". */
const EMPTY_ITEM = /[-*](?: \\?\[[^\]\n]*\])?/;
const PLACEHOLDER = new RegExp(`^(?:${NOTHING_YET.source}|${COMMENT.source}|${EMPTY_ITEM.source})?$`, "i");

const isPlaceholder = ({ key, body }: Subsection): boolean => CATEGORY.test(key) && PLACEHOLDER.test(body);

/**
 * Separates entries from placeholders. `entries` is the part of `handWritten` that moves into a release.
 * `placeholders` stay. If a heading such as "### Fixed" is empty, the project keeps such headings ready to be
 * filled in, so they all stay. `body` is the whole section's.
 */
export function splitPending(
  body: readonly string[],
  handWritten: string,
  format: ChangelogFormat,
): { entries: string; placeholders: string } {
  const parts = splitSubsections(handWritten.replace(UNRELEASED_LINE, ""), format);
  const [introduction, ...sections] = hasMarks(body) ? parts : splitSubsections(body.join(""), format);
  const categories = sections.some(isPlaceholder) ? sections.filter(({ key }) => CATEGORY.test(key)) : [];
  const headings = categories.map((section) => isPlaceholder(section) ? section : { ...section, body: "" });
  return {
    entries: joinSubsections(parts.filter((part) => !isPlaceholder(part))),
    placeholders: joinSubsections([...isPlaceholder(introduction) ? [introduction] : [], ...headings]),
  };
}

/** The number in a heading such as "2.0.0 - TBD". */
export function plannedVersion({ heading }: Pick<Block, "heading">): string | undefined {
  return /^[^(]*?(\d+(?:\.\d+)+)/.exec(heading)?.[1];
}

/**
 * The section with the notes of the coming release. A file may also plan later ones, so of several it is the one
 * with this version, else the one with none, else the one next to the releases. `blocks` come newest first.
 */
export function pendingBlock(blocks: readonly Block[], version: string | undefined): Block | undefined {
  const all = blocks.filter(({ release }) => release === "unreleased");
  return all.find((block) => plannedVersion(block) === version) ??
    all.find((block) => plannedVersion(block) === undefined) ?? all.at(-1);
}
