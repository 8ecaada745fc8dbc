import { parsePartialVersion } from "../../version.ts";
import { comparisonRanges, type RangeSyntax, updateRange } from "../ranges.ts";

/** "[1.0.0,2.0.0)" or "[1.0.0,)". */
const INTERVAL = /^\[(\d[^\s,]*)(\s*,\s*)(\d\S*)?\)$/;

const COMPARISONS = comparisonRanges(parsePartialVersion);

function asComparisons(range: string): string | undefined {
  const [, lower, , upper] = INTERVAL.exec(range) ?? [];
  return lower && `>=${lower}${upper ? ` <${upper}` : ""}`;
}

/** One version, in brackets or not, or an interval. An interval changes only if it must. */
export const MAVEN_RANGES: RangeSyntax = {
  allows(range, version) {
    const comparisons = asComparisons(range);
    return comparisons ? COMPARISONS.allows(comparisons, version) : [version, `[${version}]`].includes(range);
  },
  update(range, version, how) {
    const comparisons = asComparisons(range);
    if (comparisons === undefined) return range.startsWith("[") ? `[${version}]` : version;
    const comma = INTERVAL.exec(range)?.[2];
    const updated = updateRange(COMPARISONS, comparisons, version, how === "raise" ? "ifNeeded" : how);
    return updated?.replace(/>=(\S*)(?: <(.*))?/, `[$1${comma}$2)`);
  },
};
