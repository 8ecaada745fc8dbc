// Finds versions in free text. Only its value tells whether one is the package's.
import type { Failure } from "../../failure.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import { matchesIn, type TextPlace } from "../formats/located.ts";
import { SPELLINGS, spellingsOf } from "../spellings.ts";

/** What is needed to look for a package's version in any file. */
export interface VersionSearch {
  /** The package's folder. */
  readonly path: string;
  /** Its current version, as the last tag and each manifest write it. */
  readonly known: readonly string[];
  readonly version: string;
  /** The prefixes of the comments that mark a version: "x-shop" for "x-shop-version". */
  readonly markers: readonly string[];
  warn(message: string): void;
  /** Makes the error for a mistake in the config's `files`. */
  refuse(why: string): Failure;
}

/** "1.2.3" is not found in "11.2.3" or "4.1.2.3". */
const START = "(?<!\\d|\\d\\.)";
/** "1.2.3" is not found in "1.2.30" or "1.2.3-rc.1", but it is in "1.2.3-linux.zip". */
const END =
  "(?![\\da-z]|\\.\\d|[-.](?:(?:alpha|beta|rc|pre|preview|dev|next|canary|snapshot|post)(?![a-z])|\\d))";
const SUFFIX = [...SPELLINGS.map(({ suffix }) => suffix), String.raw`-[\da-z]+(?:\.\d+)*(?:\.[a-z]+\.\d+)*`]
  .join("|");
const ANY_VERSION = String.raw`${START}\d+\.\d+\.\d+(?:${SUFFIX})?(?:\+[\da-z]+(?:\.[\da-z]+)*)?(?!\.?\d)`;

function findVersions(within: TextPlace, pattern: string): VersionPlace[] {
  return matchesIn(within, new RegExp(pattern, "dgi")).map((place) =>
    SPELLINGS.map(({ recognize }) => recognize(place)).find(Boolean) ?? place
  );
}

/** The source of a pattern that matches any of these versions, whole, in any spelling. */
export function versionPattern(versions: readonly string[]): string {
  const all = new Set(versions.flatMap(spellingsOf));
  const longestFirst = [...all].sort((a, b) => b.length - a.length);
  return `${START}(?:${longestFirst.map(escapeRegExp).join("|")})${END}`;
}

/** Where some text has the package's version: the current one, or the new one if a person has already written it. */
export function ownVersions(within: TextPlace, { known, version }: VersionSearch): VersionPlace[] {
  return findVersions(within, versionPattern([...known, version]));
}

/** Where some text has any version of three numbers. */
export function anyVersions(within: TextPlace): VersionPlace[] {
  return findVersions(within, ANY_VERSION);
}
