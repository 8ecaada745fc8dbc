// A stable release lists the changes of its pre-releases again, so their sections can be removed. Either all are
// removed or none is, and none is if that would lose an entry.
import { isBlank, type ReleaseBlock } from "../../project/changelog/outline.ts";
import { coreOf, type Version } from "../../project/version.ts";
import { comparableLine, handWrittenText, hasMarks, splitGenerated } from "./marks.ts";
import { BYLINE } from "./style.ts";
import { firstBullet } from "./subsections.ts";

const CITED_COMMIT = /[([]([\da-f]{7,64})[)\]]/;

/** A rebase changes an entry's hash, and a stable release changes the version that a dependency is updated to. */
const comparableEntry = (line: string): string =>
  comparableLine(line).replace(CITED_COMMIT, "").replace(/(?<=` to) \S+$/, "");

/**
 * The sections of pre-releases that a new release replaces, each with the text that people added to it.
 * `folded` has the pre-releases in its history, and `hasCommit` takes the start of a hash.
 */
export function foldedSections(
  preReleases: readonly ReleaseBlock[],
  { version, folded, notes }: { version: Version; folded: readonly string[]; notes: string },
  hasCommit: (sha: string) => boolean,
): Map<ReleaseBlock, string> {
  const listed = new Set(notes.split("\n").map(comparableEntry));
  const foldedVersions = new Set(folded);

  /** An entry whose commit is in the history is left out on purpose: it was reverted, say. A squash loses the commit. */
  function losesEntry(body: readonly string[]): boolean {
    const { generated } = splitGenerated(body);
    // Items with another bullet or indent are in a breaking change's note.
    const bullet = firstBullet(generated);
    return generated.filter((line) => bullet !== undefined && firstBullet([line]) === bullet).some((line) => {
      const sha = CITED_COMMIT.exec(line)?.[1];
      return !listed.has(comparableEntry(line)) && (sha === undefined || !hasCommit(sha));
    });
  }

  const sections = new Map<ReleaseBlock, string>();
  for (const block of preReleases) {
    // A pre-release of the same version counts even if a rebase took its tag out of the history.
    if (!foldedVersions.has(block.release.raw) && coreOf(block.release).compare(coreOf(version)) !== 0) {
      continue;
    }
    const first = block.body.findIndex((line) => !isBlank(line));
    const body = BYLINE.test(block.body[first] ?? "") ? block.body.slice(first + 1) : block.body;
    const handWritten = handWrittenText(body, [notes]);
    // A section that another tool or a person wrote stays as it was published.
    if (hasMarks(body) ? losesEntry(body) : handWritten !== "") return new Map();
    sections.set(block, handWritten);
  }
  return sections;
}
