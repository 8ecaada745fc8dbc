// Which heading an entry stands under.
import type { ChangeEntry } from "../commits/reading.ts";
import type { ReleaseSettings } from "../settings.ts";

export interface ChangelogSection {
  readonly title: string;
  readonly entries: readonly ChangeEntry[];
}

const BREAKING = "Breaking changes";

/** `other` takes a type that has no heading and yet causes a release. */
const STYLES = {
  conventional: {
    titles: { feat: "Features", fix: "Bug fixes", perf: "Performance", revert: "Reverts" },
    other: "Other changes",
  },
  "keep-a-changelog": {
    titles: {
      feat: "Added",
      perf: "Changed",
      deprecate: "Deprecated",
      remove: "Removed",
      revert: "Removed",
      fix: "Fixed",
      security: "Security",
    },
    other: "Changed",
  },
};

/** Sorts entries into sections, breaking changes first. Hidden types and empty sections are left out. */
export function sectionsOf(
  entries: readonly ChangeEntry[],
  { style, sections }: ReleaseSettings["changelog"],
): ChangelogSection[] {
  const { titles: usual, other } = STYLES[style];
  const titles = new Map<string, string | false>(Object.entries({ ...usual, ...sections }));
  const lists = new Map([BREAKING, ...titles.values(), other].map((title) => [title, [] as ChangeEntry[]]));
  for (const entry of entries) {
    const title = entry.breaking ? BREAKING : titles.get(entry.type) ?? (entry.bump !== "none" && other);
    lists.get(title)?.push(entry);
  }
  return [...lists].flatMap(([title, list]) => title && list.length > 0 ? { title, entries: list } : []);
}
