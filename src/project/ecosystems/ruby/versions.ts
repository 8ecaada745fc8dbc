// RubyGems' spelling of versions and ranges.
import { parsePartialVersion, type Version } from "../../version.ts";
import { comparisonRanges, dropTrailingZeros, type RangeSyntax } from "../ranges.ts";

/** 1.1.0-rc.1 is "1.1.0.pre.rc.1". A gemspec may have either; in a lock file, a dash starts a platform. */
export function toGemVersion(version: string): string {
  return version.replace(/\+.*/, "").replaceAll("-", ".pre.");
}

/** Reads "1.1", "1.1.0.pre.rc.1" and "1.1.0.beta.2". */
export function fromGemVersion(text: string): Version | undefined {
  return parsePartialVersion(text.replace(/^([\d.]+)\.(?:pre\.(?=[a-z]))?(?=[a-z])/, "$1-"));
}

export const GEM_RANGES: RangeSyntax = {
  ...comparisonRanges(fromGemVersion),
  spell: (version, precision) => toGemVersion(dropTrailingZeros(version, precision)),
};
