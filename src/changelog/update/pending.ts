// The section in which people collect notes for the coming release, under "Unreleased" or a heading like it.
import type { ChangelogFormat } from "../../project/changelog/formats.ts";
import { type Block, UNRELEASED_LINE } from "../../project/changelog/outline.ts";
import { isMarked } from "./marks.ts";
import { CATEGORY, joinSubsections, splitSubsections, type Subsection } from "./subsections.ts";

/** "Nothing yet", a comment, a bare bullet, or an invitation such as "- [Describe your change here.]". */
const PLACEHOLDER = new RegExp(
  `^(?:${
    [
      String
        .raw`[\W_]*(?:nothing(?: here)?|none|no (?:\w+ )?changes|n/a|tbd|your contribution here)(?: yet)?[\W_]*`,
      String.raw`<!--(?:(?!-->)[^])*-->`,
      String.raw`[-*](?: \\?\[[^\]\n]*\])?`,
    ].join("|")
  })?$`,
  "i",
);

const isEmpty = ({ key, body }: Subsection): boolean => CATEGORY.test(key) && PLACEHOLDER.test(body);

/**
 * Separates entries from placeholders. `entries` is the part of `handWritten` that moves into a release.
 * `placeholders` stay, with the headings if some of them were waiting empty. `body` is the whole section's.
 */
export function splitPending(
  body: readonly string[],
  handWritten: string,
  format: ChangelogFormat,
): { entries: string; placeholders: string } {
  const parts = splitSubsections(handWritten.replace(UNRELEASED_LINE, ""), format);
  const [introduction, ...sections] = isMarked(body) ? parts : splitSubsections(body.join(""), format);
  const categories = sections.some(isEmpty) ? sections.filter(({ key }) => CATEGORY.test(key)) : [];
  const headings = categories.map((section) => isEmpty(section) ? section : { ...section, body: "" });
  return {
    entries: joinSubsections(parts.filter((part) => !isEmpty(part))),
    placeholders: joinSubsections([...isEmpty(introduction) ? [introduction] : [], ...headings]),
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
