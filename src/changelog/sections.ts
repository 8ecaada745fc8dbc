// Which heading an entry is listed under.
import { keyMatcher } from "../history/bump_policy.ts";
import type { ChangeEntry } from "../history/commit.ts";
import type { Package } from "../project/package.ts";
import type { ReleaseSettings } from "../project/settings.ts";

export interface ChangelogSection {
  readonly title: string;
  readonly entries: readonly ChangeEntry[];
}

const BREAKING = "Breaking changes";

/** `other` is the heading for a type that has no heading and yet causes a release. */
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
export function groupIntoSections(
  entries: readonly ChangeEntry[],
  { changelog: { style } }: ReleaseSettings,
  pkg: Package,
): ChangelogSection[] {
  const { titles: usual, other } = STYLES[style];
  const titles: Record<string, string | false> = { ...usual, ...pkg.policy.sections };
  const match = keyMatcher(titles);
  const breaking = titles.breaking || BREAKING;

  /** Of several scopes, the first that has a heading decides. */
  function sectionTitle(entry: ChangeEntry): string | false {
    const found = match(entry);
    const title = found.find(Boolean);
    if (title) return title;
    if (entry.breaking) return breaking;
    return entry.bump !== "none" && found.includes(undefined) && other;
  }

  const scopedBreaking = Object.keys(titles).filter((key) => key.startsWith("breaking("));
  const order = [breaking, ...scopedBreaking.map((key) => titles[key]), ...Object.values(titles), other];
  const lists = new Map(order.map((title) => [title, [] as ChangeEntry[]]));
  for (const entry of entries) lists.get(sectionTitle(entry))?.push(entry);
  return [...lists].flatMap(([title, list]) => title && list.length > 0 ? { title, entries: list } : []);
}
