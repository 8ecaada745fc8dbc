// Reads one release's notes from a changelog, whichever tool wrote it.
import { isSameVersion, parseVersion } from "../project/version.ts";
import { printable } from "../text/printable.ts";
import { type Block, isReleaseBlock, LINK_DEFINITION, readOutline } from "../project/changelog/outline.ts";
import { withoutMarks } from "./update/marks.ts";
import { EARLIER_RELEASES, STARTS_WITH_DATE } from "./update/missing.ts";
import { paragraphs } from "./update/subsections.ts";

/** The link definitions elsewhere in the file that some notes refer to, without which their links break. */
function definitionsFor(notes: string, blocks: readonly Block[], own: readonly Block[]): string[] {
  const used = new Set(notes.toLowerCase().match(/\[[^[\]]+\](?![(:])/g));
  return blocks.flatMap((block) => own.includes(block) ? [] : block.body).filter((line) =>
    LINK_DEFINITION.test(line) && used.has(line.slice(0, line.indexOf("]") + 1).toLowerCase())
  ).map((line) => line.trimEnd());
}

/** A release's section without its heading, ending in a line break unless it is empty. */
export function notesInChangelog(text: string, path: string, version: string): string | undefined {
  const wanted = parseVersion(version);
  const { blocks } = readOutline(text, path);
  const start = blocks.findIndex((block) => isReleaseBlock(block) && isSameVersion(wanted, block.release));
  if (start < 0) return undefined;
  // Notes that were pasted from a forge have headings such as "## New Contributors", as high as a release's.
  const startsRelease = ({ release, title }: Block): boolean =>
    release !== undefined || STARTS_WITH_DATE.test(title) || title.trim() === EARLIER_RELEASES;
  const end = blocks.findIndex((block, at) => at > start && (startsRelease(block) || block.level < 2));
  // After the last release, such a heading is more likely the file's own, as "## Licence" is.
  const own = blocks.slice(start, end >= 0 && startsRelease(blocks[end]) ? end : start + 1);
  const lines = own.flatMap(({ anchors, heading, body }, at) =>
    at === 0 ? body : [anchors + heading, ...body]
  );
  const notes = withoutMarks(lines).join("").replace(/^(?:[ \t]*\n)+/, "").trimEnd();
  const whole = paragraphs([notes, definitionsFor(notes, blocks, own).join("\n")]);
  return whole && `${whole.replace(/[^\n]+/g, printable)}\n`;
}
