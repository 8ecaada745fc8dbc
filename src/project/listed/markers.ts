// release-please's marker comments: x-release-please-SCOPE on a line, or a block from x-release-please-start-SCOPE
// to x-release-please-end.
import { escapeRegExp } from "../../text/regexp.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import type { ProjectFiles } from "../files.ts";
import { matchesIn, partOf, type TextPlace } from "../formats/located.ts";
import { anyVersions, ownVersions, type VersionSearch } from "./occurrences.ts";

export const MARKER = "x-release-please-";
const MARK = new RegExp(`${MARKER}(?:released-)?(start-)?(major|minor|patch|version-date|version|date|end)`);
const END = new RegExp(`${MARKER}(?:released-)?end`);
const NUMBERS = ["major", "minor", "patch"];

export interface MarkerOptions {
  /** Nothing says that the file is this package's, so only its present version changes. */
  readonly unlisted?: boolean;
  readonly dateFormat?: string;
}

/** The marked lines: each block's together, and each of the others alone. */
function markedLines(path: string, text: string): { scope: string; lines: TextPlace[] }[] {
  const found = [];
  let block: TextPlace[] | undefined;
  for (const line of matchesIn(path, text, /^(.+)$/dgm)) {
    const [, start, scope] = MARK.exec(line.text) ?? [];
    if (start) found.push({ scope, lines: block = [] });
    else if (scope !== undefined && scope !== "end") found.push({ scope, lines: [line] });
    else block?.push(line);
    if (END.test(line.text)) block = undefined;
  }
  return found;
}

function first(line: TextPlace, pattern: RegExp, spell: (version: string) => string): VersionPlace[] {
  const found = pattern.exec(line.text);
  return found ? [{ ...partOf(line, found.index, found.index + found[0].length), spell }] : [];
}

function datePlaces(line: TextPlace, format = "%Y-%m-%d"): VersionPlace[] {
  const [Y, m, d] = new Date().toISOString().split(/[-T]/);
  const fill = (text: string, parts: Record<string, string>): string =>
    text.replace(/%([Ymd])/g, (_, key) => parts[key]);
  const pattern = new RegExp(fill(escapeRegExp(format), { Y: "\\d{4}", m: "\\d\\d", d: "\\d\\d" }));
  return first(line, pattern, () => fill(format, { Y, m, d }));
}

export async function markedPlaces(
  files: ProjectFiles,
  path: string,
  search: VersionSearch,
  { unlisted = false, dateFormat }: MarkerOptions = {},
): Promise<VersionPlace[]> {
  const text = await files.read(path);
  const marked = text.includes(MARKER) ? markedLines(path, text) : [];
  const numbers = marked.flatMap(({ scope, lines }) => {
    const index = NUMBERS.indexOf(scope);
    const numberOf = (version: string): string => version.split(/[.+-]/)[index];
    // The number in "v1" counts, but not that in "uint32" or "V2_MAJOR".
    return index < 0 ? [] : lines.flatMap((line) => first(line, /(?<=^|\W|\bv)\d+\b/, numberOf));
  });
  // One number may agree by chance, as in a copy of another project's file.
  const areOurs = !unlisted ||
    search.known.some((version) => numbers.every(({ text, spell }) => spell!(version) === text));
  const whole = marked.filter(({ scope }) => !NUMBERS.includes(scope)).flatMap(({ scope, lines }) => {
    // A block may name other projects' versions too, so those stay if it has ours.
    const own = lines.flatMap((line) => ownVersions(line, search));
    if (unlisted && own.length === 0) return [];
    const versions = own.length > 0 ? own : lines.flatMap((line) => anyVersions(line).slice(0, 1));
    const dates = scope.endsWith("date") ? lines.flatMap((line) => datePlaces(line, dateFormat)) : [];
    return scope === "date" ? dates : [...versions, ...dates];
  });
  return [...areOurs ? numbers : [], ...whole];
}
