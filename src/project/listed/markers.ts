// Comments that mark a version: PREFIX-SCOPE on a line, or a block from PREFIX-start-SCOPE to PREFIX-end. The
// scope is version, major, minor, patch, date or version-date.
import { escapeRegExp } from "../../text/regexp.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import { matchesIn, type TextPlace } from "../formats/located.ts";
import { anyVersions, ownVersions, type VersionSearch } from "./occurrences.ts";

const NUMBERS = ["major", "minor", "patch"];

interface MarkerOptions {
  /** The config does not list the file, so a marked version changes only if it is the package's current one. */
  readonly unlisted?: boolean;
  readonly dateFormat?: string;
}

/** The marked lines: each block's together, and each of the others alone. */
function markedLines(source: TextPlace, marker: string): { scope: string; lines: TextPlace[] }[] {
  if (!source.text.includes(marker)) return [];
  // Java projects write "released-" to leave a marker alone in snapshots, which we never make.
  const prefix = `${escapeRegExp(marker)}-(?:released-)?`;
  const mark = new RegExp(`${prefix}(start-)?(major|minor|patch|version-date|version|date|end)`);
  const end = new RegExp(`${prefix}end`);
  const found = [];
  let block: TextPlace[] | undefined;
  for (const line of matchesIn(source, /.+/dg)) {
    const [, start, scope] = mark.exec(line.text) ?? [];
    if (start) found.push({ scope, lines: block = [] });
    else if (scope !== undefined && scope !== "end") found.push({ scope, lines: [line] });
    else block?.push(line);
    if (end.test(line.text)) block = undefined;
  }
  return found;
}

function firstMatch(line: TextPlace, pattern: RegExp, spell: (version: string) => string): VersionPlace[] {
  return matchesIn(line, pattern).slice(0, 1).map((place) => ({ ...place, spell }));
}

function datePlaces(line: TextPlace, format = "%Y-%m-%d"): VersionPlace[] {
  const [Y, m, d] = new Date().toISOString().split(/[-T]/);
  const fill = (text: string, parts: Record<string, string>): string =>
    text.replace(/%([Ymd])/g, (_, key) => parts[key]);
  const pattern = new RegExp(fill(escapeRegExp(format), { Y: "\\d{4}", m: "\\d\\d", d: "\\d\\d" }), "dg");
  return firstMatch(line, pattern, () => fill(format, { Y, m, d }));
}

export function markedPlaces(
  source: TextPlace,
  search: VersionSearch,
  { unlisted = false, dateFormat }: MarkerOptions,
): VersionPlace[] {
  const numbers: VersionPlace[] = [];
  const others: VersionPlace[] = [];
  for (const { scope, lines } of search.markers.flatMap((marker) => markedLines(source, marker))) {
    if (NUMBERS.includes(scope)) {
      const spell = (version: string): string => version.split(/[.+-]/)[NUMBERS.indexOf(scope)];
      // The number in "v1" counts, but not that in "uint32" or "V2_MAJOR".
      numbers.push(...lines.flatMap((line) => firstMatch(line, /(?<=^|\W|\bv)\d+\b/dg, spell)));
      continue;
    }
    // A block may name other projects' versions too, so those stay if it has ours.
    const own = lines.flatMap((line) => ownVersions(line, search));
    if (unlisted && own.length === 0) continue;
    const versions = own.length > 0 ? own : lines.flatMap((line) => anyVersions(line).slice(0, 1));
    if (scope !== "date") others.push(...versions);
    if (scope.endsWith("date")) others.push(...lines.flatMap((line) => datePlaces(line, dateFormat)));
  }
  // One number may agree by chance, as in a copy of another project's file, so all of them must.
  const numbersAgree = search.known.some((version) =>
    numbers.every(({ text, spell }) => spell?.(version) === text)
  );
  return unlisted && !numbersAgree ? others : [...numbers, ...others];
}
