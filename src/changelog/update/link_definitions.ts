// The link definitions that make a changelog's headings links, as Keep a Changelog has them.
import { type Forge, withComparedTags } from "../../forge/links.ts";
import { spellingsOf } from "../spelling.ts";

/** "[label]: URL", or reStructuredText's ".. _label: URL". */
const DEFINITION = /^(?:\[([^\]]+)\]|\.\. _([^:]+)):[ \t]+<?([^\s>]+)/;

const labelOf = (line: string): string | undefined =>
  DEFINITION.exec(line)?.slice(1, 3).find(Boolean)?.toLowerCase();

/** The label in a heading such as "## [1.0.0] - 2024-05-01", which a definition elsewhere makes a link. */
export function referenceIn(heading = ""): string | undefined {
  return /\[([^\]]+)\](?!\()/.exec(heading)?.[1];
}

/** The URL that some lines define for a label. */
export function definedUrl(lines: readonly string[], label: string | undefined): string | undefined {
  const definition = label && lines.find((line) => labelOf(line) === label.toLowerCase());
  return definition ? DEFINITION.exec(definition)![3] : undefined;
}

/** Puts definitions, newest first, above those of older releases. Each replaces one that has its label. */
export function withDefinitions(lines: readonly string[], added: readonly string[], eol: string): string[] {
  if (added.length === 0) return [...lines];
  const labels = new Set(added.map(labelOf));
  const older = lines.findIndex((line) => /^v?\d+\.\d/.test(labelOf(line) ?? ""));
  const at = older >= 0 ? older : lines.findIndex((line) => labelOf(line) === "unreleased") + 1;
  return [
    ...lines.slice(0, at),
    ...added.map((line) => line + eol),
    ...lines.slice(at).filter((line) => !labels.has(labelOf(line))),
  ];
}

/** Drops the definitions of these versions, unless something still refers to them. */
export function withoutDefinitions(lines: readonly string[], versions: readonly string[]): string[] {
  if (versions.length === 0) return [...lines];
  const unused = new Set(
    versions.flatMap(spellingsOf).flatMap((version) => [version.toLowerCase(), `v${version.toLowerCase()}`]),
  );
  for (const line of lines) {
    if (labelOf(line) !== undefined) continue;
    for (const [, label] of line.matchAll(/\[([^[\]]+)\]/g)) unused.delete(label.toLowerCase());
  }
  return lines.filter((line) => !unused.has(labelOf(line) ?? ""));
}

/** Lets the link of Unreleased, in its heading or in a definition, start at this tag. */
export function withUnreleasedFrom(
  lines: readonly string[],
  tag: string,
  forge: Forge | undefined,
): string[] {
  const link = /^((?:#+ )?\[unreleased\](?:\(|:[ \t]+<?)|\.\. _unreleased:[ \t]+)([^\s)>]+)/i;
  const listsAll = (url: string): boolean => /\/(?:commits|tree)\/[^/]+$/.test(url);
  return lines.map((line) =>
    line.replace(
      link,
      (_, start, url) =>
        start +
        (withComparedTags(url, tag) ?? (listsAll(url) ? forge?.compare(tag, "HEAD") : undefined) ?? url),
    )
  );
}
