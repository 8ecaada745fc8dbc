// The link definitions that make a changelog's headings links, as Keep a Changelog has them.
import { type Forge, withComparedTags } from "../../forge/links.ts";
import { spellingsOf } from "../../project/spellings.ts";

/** "[label]: URL", or reStructuredText's ".. _label: URL". */
const DEFINITION = /^(?:\[([^\]]+)\]|\.\. _([^:]+)):[ \t]+<?([^\s>]+)/;

/** In lower case; empty for a line that is no definition. */
function definedLabel(line: string): string {
  const [, markdown, restructured] = DEFINITION.exec(line) ?? [];
  return (markdown ?? restructured ?? "").toLowerCase();
}

/** The label in a heading such as "## [1.0.0] - 2024-05-01", which a definition elsewhere makes a link. */
export function referenceLabel(heading: string): string | undefined {
  return /\[([^\]]+)\](?!\()/.exec(heading)?.[1];
}

/** The URL that some lines define for the label in a heading. */
export function definedUrl(lines: readonly string[], heading: string): string | undefined {
  const label = referenceLabel(heading)?.toLowerCase();
  const definition = label && lines.find((line) => definedLabel(line) === label);
  return DEFINITION.exec(definition ?? "")?.[3];
}

/**
 * Puts definitions, newest first, above those that the `headings` of the file's releases refer to, and below that of
 * Unreleased. Each replaces one that has its label.
 */
export function withDefinitions(
  lines: readonly string[],
  added: readonly string[],
  headings: readonly string[],
): readonly string[] {
  if (added.length === 0) return lines;
  const olderLabels = new Set(headings.map((heading) => referenceLabel(heading)?.toLowerCase()));
  olderLabels.delete("unreleased");
  const older = lines.findIndex((line) => olderLabels.has(definedLabel(line)));
  const at = older >= 0 ? older : lines.findIndex((line) => definedLabel(line) === "unreleased") + 1;
  const addedLabels = new Set(added.map(definedLabel));
  const isKept = (line: string): boolean => !addedLabels.has(definedLabel(line));
  return [...lines.slice(0, at).filter(isKept), ...added, ...lines.slice(at).filter(isKept)];
}

/** Drops the definitions of these versions, unless something still refers to them. */
export function withoutDefinitions(lines: readonly string[], versions: readonly string[]): readonly string[] {
  if (versions.length === 0) return lines;
  const spellings = versions.flatMap(spellingsOf).map((version) => version.toLowerCase());
  const unused = new Set(spellings.flatMap((version) => [version, `v${version}`]));
  for (const line of lines) {
    if (DEFINITION.test(line)) continue;
    for (const [, label] of line.matchAll(/\[([^[\]]+)\]/g)) unused.delete(label.toLowerCase());
  }
  return lines.filter((line) => !unused.has(definedLabel(line)));
}

const UNRELEASED_LINK = /^((?:#+ )?\[unreleased\](?:\(|:[ \t]+<?)|\.\. _unreleased:[ \t]+)([^\s)>]+)/i;

/** Makes the link of Unreleased, in its heading or in a definition, a comparison that starts at this tag. */
export function withUnreleasedFrom(
  lines: readonly string[],
  tag: string,
  forge: Forge | undefined,
): string[] {
  function updated(url: string): string | undefined {
    // Before the first release there is nothing to compare with, so people link to a branch or its commits.
    const isBranchPage = /\/(?:commits|tree)\/[^/]+$/.test(url);
    return withComparedTags(url, tag) ?? (isBranchPage ? forge?.compare(tag, "HEAD") : undefined);
  }
  return lines.map((line) => line.replace(UNRELEASED_LINK, (_, start, url) => start + (updated(url) ?? url)));
}
