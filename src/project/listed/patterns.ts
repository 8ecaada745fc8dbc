// Finds a version by a pattern from the config's `files`: in its first group, or on the lines that it matches.
import { lineAt } from "../../config/formats/format.ts";
import { Failure, reasonOf } from "../../failure.ts";
import type { Span } from "../../grammar/commit.ts";
import type { Pattern } from "../../text/pattern.ts";
import { quoted } from "../../text/wording.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import { slicePlace, type TextPlace } from "../formats/located.ts";
import { isPlaceholder, parseAnyVersion } from "../version_files/manifests.ts";
import { parseVersion } from "../version.ts";
import { anyVersions, ownVersions, type VersionSearch } from "./occurrences.ts";

/** A group may stop short of a version's end, as (\d+\.\d+\.\d+) does in "1.0.0-rc.1". */
const LONGEST_VERSION = 256;

async function compileListed(pattern: string, search: VersionSearch): Promise<Pattern> {
  const { compilePattern } = await import("../../text/pattern.ts");
  try {
    return compilePattern(pattern);
  } catch (error) {
    throw error instanceof SyntaxError ? search.refuse(reasonOf(error)) : error;
  }
}

/** Each place with the package's version on the lines that match. Other versions there are not its own. */
export async function linePlaces(
  source: TextPlace,
  pattern: string,
  search: VersionSearch,
): Promise<VersionPlace[]> {
  const { text } = source;
  const wanted = await compileListed(pattern, search);
  const lineAround = ({ start }: Span): string =>
    text.slice(text.lastIndexOf("\n", start) + 1).match(/.*/)?.[0] ?? "";
  return ownVersions(source, search).filter((place) => wanted.test(lineAround(place)));
}

async function matchedGroups(text: string, pattern: string, search: VersionSearch): Promise<Span[]> {
  const compiled = await compileListed(pattern, search);
  try {
    return compiled.findAll(text, 1).filter(({ start }) => start >= 0);
  } catch {
    throw search.refuse(`/${pattern}/ needs a group around the version`);
  }
}

/** The first version in each group: those that are known to be the package's, and the others. */
function versionsInGroups(
  source: TextPlace,
  groups: Span[],
  search: VersionSearch,
): [VersionPlace[], VersionPlace[]] {
  const own: VersionPlace[] = [];
  const others: VersionPlace[] = [];
  for (const { start, end } of groups) {
    const around = slicePlace(source, Math.max(start - 2, 0), end + LONGEST_VERSION);
    const inGroup = (place: Span): boolean => place.start >= start && place.start < end;
    const firstOwn = ownVersions(around, search).find(inGroup);
    const first = anyVersions(around).find(inGroup);
    // Docs often have only two numbers, as Sphinx's `version = "1.2"` does.
    const twoNumbers = /^\d+\.\d+(?=\r?$)/.exec(source.text.slice(start, end))?.[0];
    // A greedy group may go on to other text: "0.7.0, needs node 1.0.0".
    if (firstOwn && (!first || firstOwn.start <= first.start)) own.push(firstOwn);
    else if (first) others.push(first);
    else if (twoNumbers && !/^\.?\d/.test(source.text.slice(end, end + 2))) {
      others.push(slicePlace(source, start, start + twoNumbers.length));
    }
  }
  return [own, others];
}

export async function patternPlaces(
  source: TextPlace,
  pattern: string,
  search: VersionSearch,
  isOptional = false,
): Promise<VersionPlace[]> {
  const { file, text } = source;
  const { known: [current], version, warn } = search;
  const where = ({ start }: Span): string => `${file}:${lineAt(text, start)}`;
  const groups = await matchedGroups(text, pattern, search);
  const [own, others] = versionsInGroups(source, groups, search);
  if (own.length > 0) {
    for (const other of others) {
      warn(`${where(other)} keeps ${other.text}, which is not this project's version`);
    }
    return own;
  }
  if (others.length === 0) {
    if (isOptional) return [];
    const [group] = groups;
    const caught = group
      ? `; it catches ${quoted(text.slice(group.start, group.end))} in ${where(group)}`
      : "";
    throw new Failure("state", `${file} holds no version that matches /${pattern}/${caught}`);
  }
  // A file that earlier releases forgot has one version, which is not above the new one.
  const [first] = others;
  const [written, next] = [parseAnyVersion(first.text), parseVersion(version)];
  const isAhead = !isPlaceholder(first.text) && (!written || !next || written.compare(next) > 0);
  if (isAhead || others.some((place) => place.text !== first.text)) {
    const found = others.slice(0, 3).map((place) => `${place.text} in ${where(place)}`).join(", ");
    const advice = `narrow the pattern, or write ${current ?? version} there`;
    throw new Failure("state", `/${pattern}/ finds ${found}, and not this project's version; ${advice}`);
  }
  if (current !== undefined && !isPlaceholder(first.text)) {
    warn(`${where(first)} had ${first.text}, not ${current}; it is treated as out of date and updated`);
  }
  return others;
}
