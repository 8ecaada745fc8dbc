// Which heading an entry stands under.
import type { Entry } from "./reading.ts";
import type { Settings } from "./settings.ts";

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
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
export function sectionsOf(entries: readonly Entry[], { style, sections }: Settings["changelog"]): Section[] {
  const { titles: usual, other } = STYLES[style];
  const titles = new Map<string, string | false>(Object.entries({ ...usual, ...sections }));
  const lists = new Map([BREAKING, ...titles.values(), other].map((title) => [title, [] as Entry[]]));
  for (const entry of entries) {
    const title = entry.breaking ? BREAKING : titles.get(entry.type) ?? (entry.bump !== "none" && other);
    lists.get(title)?.push(entry);
  }
  return [...lists].flatMap(([title, list]) => title && list.length > 0 ? { title, entries: list } : []);
}
