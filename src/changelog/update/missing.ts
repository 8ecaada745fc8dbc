// Which releases a changelog lacks. One that it lists in any form is never added again.
import {
  type Block,
  endOfCodeOrComment,
  isReleaseBlock,
  LINK_DEFINITION,
  untitledBlock,
} from "../../project/changelog/outline.ts";
import { onlyPointsElsewhere, saysMoved } from "../../project/changelog/pointer.ts";
import { parseReleaseHeading } from "../../project/changelog/release_heading.ts";
import { higher, parseVersion, type Version } from "../../project/version.ts";
import type { ChangelogRelease } from "../build.ts";
import { DATE } from "./dates.ts";

/** Heads releases that had no heading, so that they do not become a part of the new one above them. */
export const EARLIER_RELEASES = "Earlier releases";

export const STARTS_WITH_DATE = new RegExp(String.raw`^\W*${DATE.source}`, "i");
/** The usual introduction names the versions of the conventions that it follows. */
const CONVENTION = /keep ?a ?changelog|semantic versioning|semver|conventional commits/i;

/** Build metadata does not make another release. */
export const releaseName = (version: string | null): string => version?.replace(/\+.*/, "") ?? "unreleased";

/** A line above the file's release headings that starts a release in another way. */
interface Label {
  readonly block: Block;
  /** In the block's body; -1 for its heading. */
  readonly line: number;
  /** Undefined for a date. */
  readonly version: Version | undefined;
}

/** Finds such lines as "**1.2.0**", a table's row, a date, or melos's "#### `shop` - `v1.2.0`". */
export function findLabels(blocks: readonly Block[], releases: readonly ChangelogRelease[]): Label[] {
  const tagged = new Set(releases.map(({ version }) => version));
  const firstRelease = blocks.findIndex(isReleaseBlock);
  const top = firstRelease < 0 ? blocks : blocks.slice(0, firstRelease);
  const labels: Label[] = [];
  // What is above the pending section is the introduction.
  const pending = top.findLastIndex(({ release }) => release === "unreleased");
  for (const block of top.slice(Math.max(0, pending))) {
    const isPending = block.release === "unreleased";
    const lines = [isPending ? "" : block.title, ...block.body];
    for (let at = 0; at < lines.length; at++) {
      const end = endOfCodeOrComment(lines, at);
      if (end > at) {
        at = end;
        continue;
      }
      const text = lines[at];
      if (!/\d/.test(text) || LINK_DEFINITION.test(text) || CONVENTION.test(text)) continue;
      // Among pending notes, and above real release headings, a sentence or an entry may well name a version.
      const looksLikeHeading = at === 0 || /^(?:#|[*_]*v?\d)/.test(text);
      if ((isPending || firstRelease >= 0) && !looksLikeHeading) continue;
      const named = parseReleaseHeading({ title: text.replace(/^[\s#>|*+-]+/, ""), level: 2 });
      // A version that has no tag is some other thing's, such as a dependency's.
      const version = typeof named === "object" && tagged.has(named.raw) ? named : undefined;
      if (version || (!isPending && STARTS_WITH_DATE.test(text))) {
        labels.push({ block, line: at - 1, version });
      }
    }
  }
  return labels;
}

/**
 * The unreleased changes, the newest release, and any that is higher than the file's highest. A lower one is taken
 * to be left out on purpose. `releases` come newest first; with `isReleasing`, the first is being made.
 */
export function missingReleases(
  blocks: readonly Block[],
  labels: readonly Label[],
  releases: readonly ChangelogRelease[],
  { text, path, isReleasing }: { text: string; path: string; isReleasing?: boolean },
): ChangelogRelease[] {
  const headed = blocks.filter(isReleaseBlock).map(({ release }) => release);
  const listed = [...headed, ...labels.flatMap(({ version }) => version ?? [])];
  const headedNames = new Set(headed.map(({ raw }) => releaseName(raw)));
  const listedNames = new Set(listed.map(({ raw }) => releaseName(raw)));
  const highest = listed.length > 0 ? listed.reduce(higher) : undefined;

  const introduction = blocks.slice(0, Math.max(0, blocks.findIndex(({ release }) => release)));
  // Dates alone do not tell which releases are there.
  const hasOnlyDates = labels.length > 0 && highest === undefined;
  const wantsNoHistory = hasOnlyDates || onlyPointsElsewhere(text, path) ||
    saysMoved(introduction.flatMap(({ title, body }) => [title, ...body]).join(""));

  return releases.filter(({ version }, index) => {
    if (version === null) return true;
    if (headedNames.has(releaseName(version))) return false;
    if (index === 0 && isReleasing) return true;
    if (wantsNoHistory || listedNames.has(releaseName(version))) return false;
    return index === 0 || highest === undefined || parseVersion(version)!.compare(highest) > 0;
  });
}

/**
 * Makes a block start at the first label, so that new releases can go above it; that block is `earlier`. If the
 * label is no heading, the block gets `heading`.
 */
export function splitAtLabel(
  blocks: readonly Block[],
  { block, line }: Label,
  heading: string,
): { blocks: readonly Block[]; earlier: Block } {
  if (line < 0 || block.title.trim() === EARLIER_RELEASES) return { blocks, earlier: block };
  // A table's first rows, and the earlier items of a list, belong with the label.
  let start = line;
  while (start > 0 && /^\s*(?:[-*+] |\|)/.test(block.body[start - 1])) start--;
  const earlier = { ...untitledBlock(block.body.slice(start)), heading };
  const above = { ...block, body: block.body.slice(0, start) };
  return { blocks: blocks.flatMap((each) => each === block ? [above, earlier] : each), earlier };
}
