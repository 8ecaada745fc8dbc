// Rewrites a version range for a new version, in its author's style. Each ecosystem says what its ranges allow.
import satisfies from "npm:semver@7.8.6/functions/satisfies.js";
import { coreOf, isStable, parseVersion, raise, type Version } from "../version.ts";

/**
 * - "raise": a range of one version moves up to the new one. Any other changes only if it must.
 * - "widen": the range keeps every major version that it allowed.
 * - "ifNeeded": like "raise", but only if it excludes the new version or names one of its pre-releases.
 */
export type RangeUpdate = "raise" | "widen" | "ifNeeded";

/** Every `version` here is SemVer. */
export interface RangeSyntax {
  allows(range: string, version: string): boolean;
  /** A version as a range writes it. Zeros after the first `precision` numbers may be left out. */
  spell?(version: string, precision: number): string;
  /** Replaces `updateRange`, for a syntax that is not made of operators and versions. */
  update?(range: string, version: string, how: RangeUpdate): string | undefined;
}

/** SemVer's usual ranges. One allows a pre-release only if it names a pre-release of the same version. */
export const SEMVER_RANGES: RangeSyntax = { allows: (range, version) => satisfies(version, range) };

/** One version, which may be partial, after an operator that includes it: "^1.2", "~> 1.2.0", "1.x". */
const SINGLE =
  /^(\s*(?:\^|~[>=]?|>=|={1,3})?\s*v?)(\d+(?:\.\d+){0,2})((?:\.[xX*]){1,2}|[-+.a-z][\w.+-]*)?(\s*)$/;
const COMPARISON = /([~=!<>^]*)(\s*)v?(\d[\w.+*-]*)/g;
/** Nothing but bounds: ">=1.0, <2". Ruby has each in quotes. */
const BOUNDS = /^(?:[\s,"']*(?:[<>]=?|!=)\s*\d[\w.+*-]*)+\s*$/;
const PRE_RELEASE = /(?<![\w.])(\d+(?:\.\d+){0,2})[-.]?[a-wyz][\w.-]*/i;

const numbersOf = ({ major, minor, patch }: Version): number[] => [major, minor, patch];

function precisionOf(written: string): number {
  return /^\d+(?:\.\d+)*/.exec(written)![0].split(".").length;
}

/** Whether no breaking change lies between two versions. */
function areCompatible(a: Version, b: Version): boolean {
  return a.major === b.major && (a.major > 0 || a.minor === b.minor);
}

/** Undefined if either version is missing or is not SemVer. */
export function isBreaking(from: string | undefined, to: string): boolean | undefined {
  const [a, b] = [from ?? "", to].map(parseVersion);
  return a && b && !areCompatible(a, b);
}

/** A version's numbers, without the zeros after the first `precision`. */
export function dropTrailingZeros(version: string, precision: number): string {
  return version.replace(/^\d+\.\d+\.\d+/, (numbers) => {
    const kept = numbers.split(".");
    while (kept.length > precision && kept.at(-1) === "0") kept.pop();
    return kept.join(".");
  });
}

function passesComparison(version: Version, operator: string, bound: Version, written: string): boolean {
  const sharesNumbers = (count: number): boolean =>
    numbersOf(bound).slice(0, count).every((number, at) => number === numbersOf(version)[at]);
  const order = version.compare(bound);
  const isEqual = written.endsWith("*") ? sharesNumbers(precisionOf(written)) : order === 0;
  switch (operator) {
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
    case "<=":
      return order <= 0;
    case "<":
      // "<2.0.0" excludes the pre-releases of 2.0.0 too.
      return order < 0 && !(isStable(bound) && sharesNumbers(3));
    case "~=":
    case "~>":
      return order >= 0 && sharesNumbers(Math.max(precisionOf(written) - 1, 1));
    case "^":
      return order >= 0 && areCompatible(version, bound);
    case "!=":
      return !isEqual;
    default:
      return isEqual;
  }
}

/**
 * Ranges that are a list of comparisons, in which a pre-release counts like any other version, as in Python, Ruby and
 * Dart. `parse` reads the ecosystem's spelling of a version.
 */
export function comparisonRanges(parse: (text: string) => Version | undefined): RangeSyntax {
  function allows(range: string, version: string): boolean {
    const parsed = parseVersion(version) ?? parse(version);
    return [...range.matchAll(COMPARISON)].every(([, operator, , written]) => {
      const bound = parse(written.replace(/\.\*$/, ""));
      return parsed !== undefined && bound !== undefined &&
        passesComparison(parsed, operator, bound, written);
    });
  }
  return { allows };
}

function spellInRange(syntax: RangeSyntax, version: Version, precision: number): string {
  const withoutBuild = version.raw.replace(/\+.*/, "");
  return syntax.spell?.(withoutBuild, precision) ?? withoutBuild;
}

/** Moves a range of one version up, and keeps its operator and precision. Undefined for any other range. */
function raiseSingle(syntax: RangeSyntax, range: string, version: Version): string | undefined {
  const [, operator, numbers, rest = "", space] = SINGLE.exec(range) ?? [];
  if (numbers === undefined) return undefined;
  const wildcards = /^\.[xX*]/.test(rest) ? rest : "";
  const precision = precisionOf(numbers);
  const short = operator + numbersOf(version).slice(0, precision).join(".") + wildcards + space;
  if (syntax.allows(short, version.raw)) return short;
  // A pre-release is written in full. That must not turn "1.x" into an exact version, so it may gain an operator.
  const written = spellInRange(syntax, version, precision) + space;
  const later = raise(coreOf(version), precision === 1 ? "minor" : "patch").raw;
  if (!syntax.allows(short, later)) return operator + written;
  return ([operator, "~"].find((each) => syntax.allows(each + written, later)) ?? "^") + written;
}

/** The next breaking version, with as many numbers as `like`. */
function nextBreaking({ major, minor }: Version, like: string): string {
  const numbers = major > 0 ? [major + 1, 0, 0] : [0, minor + 1, 0];
  const precision = Math.max(precisionOf(like), major > 0 ? 1 : 2);
  return numbers.slice(0, precision).join(".") + (like.endsWith("-0") ? "-0" : "");
}

/** Candidates for a range with two bounds, such as ">=1.0 <2". An upper bound alone is deliberate, and stays. */
function moveBounds(syntax: RangeSyntax, range: string, version: Version, how: RangeUpdate): string[] {
  if (!BOUNDS.test(range) || !range.includes(">")) return [];
  const moved = range.replace(COMPARISON, (bound: string, operator: string, space: string, limit: string) => {
    if (operator.startsWith(">") && how !== "widen") {
      return raiseSingle(syntax, `>=${space}${limit}`, version) ?? bound;
    }
    const excludesVersion = operator === "<" && !syntax.allows(bound, coreOf(version).raw);
    return excludesVersion ? `<${space}${nextBreaking(version, limit)}` : bound;
  });
  // Helm lets a pre-release through only if every bound names one.
  const withPreReleases = moved.replace(/(?<=<\s*)[\d.]+(?![\w.-])/g, (limit) => {
    return `${[...limit.split("."), "0", "0"].slice(0, 3).join(".")}-0`;
  });
  return [moved, withPreReleases];
}

/** Splits "A || B || C" into "A || B || " and "C". */
function splitLastAlternative(range: string): [others: string, last: string] {
  const others = /^.*\|\|\s*/.exec(range)?.[0] ?? "";
  return [others, range.slice(others.length)];
}

/** Adds an alternative in the style of the last. An exact version is replaced while it is compatible. */
function addAlternative(syntax: RangeSyntax, range: string, version: Version): string {
  const [others, last] = splitLastAlternative(range);
  const added = raiseSingle(syntax, last, version) ?? `^${spellInRange(syntax, version, 3)}`;
  const exact = parseVersion(last.replace(/^=/, ""));
  return exact && areCompatible(exact, version) ? others + added : `${range} || ${added}`;
}

/** Once 2.0.0 is released, "^2.0.0-rc.1" becomes "^2.0.0". */
function dropPreRelease(syntax: RangeSyntax, range: string, version: Version): string {
  if (!isStable(version)) return range;
  const [others, last] = splitLastAlternative(range);
  const stable = last.replace(PRE_RELEASE, (whole, numbers: string) => {
    return numbers === dropTrailingZeros(version.raw, precisionOf(numbers)) ? numbers : whole;
  });
  const rest = others.replace(/\s*\|\|\s*$/, "");
  return stable !== last && rest !== "" && syntax.allows(rest, version.raw) ? rest : others + stable;
}

/** The range for a sibling's new version, which may be the same range. Undefined if none can be found. */
export function updateRange(
  syntax: RangeSyntax,
  range: string,
  version: string,
  how: RangeUpdate,
): string | undefined {
  if (syntax.update) return syntax.update(range, version, how);
  const parsed = parseVersion(version);
  if (parsed === undefined) return undefined;
  if (syntax.allows(range, version)) {
    const raised = how === "raise" ? raiseSingle(syntax, range, parsed) : undefined;
    return raised ?? dropPreRelease(syntax, range, parsed);
  }
  // For most tools "*" excludes pre-releases.
  if (/^\s*[*xX]?\s*$/.test(range)) return `>=${spellInRange(syntax, parsed, 3)}`;
  const candidates = moveBounds(syntax, range, parsed, how);
  if (how === "widen" || range.includes("||")) candidates.push(addAlternative(syntax, range, parsed));
  else candidates.unshift(raiseSingle(syntax, range, parsed) ?? range);
  return candidates.find((each) => syntax.allows(each, version));
}
