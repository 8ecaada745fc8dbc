// Python's spelling of versions and ranges (PEP 440). No other file knows it.
import { Failure } from "../../../failure.ts";
import type { TextSpelling, VersionPlace } from "../ecosystem.ts";
import { comparisonRanges, dropTrailingZeros, type RangeSyntax } from "../ranges.ts";
import { parseVersion, type Version } from "../../version.ts";

/** Python's name for each pre-release name that its tools accept. */
const PHASES = new Map([
  ["alpha", "a"],
  ["a", "a"],
  ["beta", "b"],
  ["b", "b"],
  ["rc", "rc"],
  ["c", "rc"],
  ["pre", "rc"],
  ["preview", "rc"],
  ["dev", ".dev"],
]);
const NAMES: Record<string, string> = { a: "alpha", b: "beta", rc: "rc", ".dev": "dev" };

const PEP_440 =
  /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:[-_.]?(alpha|beta|preview|pre|rc|dev|[abc])[-_.]?(\d*))?/i;
/** Post-releases, snapshots of a pre-release, and local versions. */
const TAIL = /^(?:[-_.]?(?:post|rev|r)[-_.]?\d*)?(?:[-_.]?dev[-_.]?\d*)?(?:\+[a-z\d._-]+)?$/i;

/** Whether text is a pre-release as Python writes it, and SemVer does not: "2.0.0rc1", "2.0b3", "1.0.0.dev2". */
function isPep440PreRelease(text: string): boolean {
  return /^(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){1,2}\.?(?:a|b|rc|alpha|beta|dev)\.?\d+$/.test(text);
}

/** The name that a pre-release has after a round trip through Python: "a" is "alpha", and "pre" is "rc". */
function pep440PreReleaseName(name: string): string | undefined {
  return NAMES[PHASES.get(name.toLowerCase()) ?? ""];
}

/** "2.0.0rc1" is 2.0.0-rc.1, "2.0b3" is 2.0.0-beta.3, and "2.0.0.post1" counts as 2.0.0. */
export function fromPep440(text: string): Version | undefined {
  const [head, major, minor = 0, patch = 0, phase, number] = PEP_440.exec(text) ?? [];
  if (head === undefined || !TAIL.test(text.slice(head.length))) return undefined;
  const pre = phase ? `-${pep440PreReleaseName(phase)}.${Number(number)}` : "";
  return parseVersion([major, minor, patch].map(Number).join(".") + pre);
}

/** 2.0.0-rc.1 is "2.0.0rc1". Undefined if Python has no such version. */
export function toPep440(version: string): string | undefined {
  const [, core, name, number = "0", local = ""] =
    /^(\d+\.\d+\.\d+)(?:-([a-z]+)\.?(\d+)?)?(\+[a-z\d]+(?:[.-][a-z\d]+)*)?$/i.exec(version) ?? [];
  if (name === undefined) return core && core + local;
  const phase = PHASES.get(name.toLowerCase());
  return phase && core + phase + number + local;
}

/** Like `toPep440`, but a version that the project in `file` cannot have is refused. */
export function requirePep440(version: string, file: string): string {
  const spelt = toPep440(version);
  if (spelt !== undefined) return spelt;
  const advice = "name the pre-release alpha, beta, rc or dev";
  throw new Failure("state", `${file} needs a PEP 440 version, and ${version} is not one; ${advice}`);
}

/** A place that Python's tools read. */
export function pythonPlace(place: VersionPlace): VersionPlace {
  return { spell: (version) => requirePep440(version, place.file), ...place };
}

const PYTHON_FILE = /\.pyi?$|(?:^|\/)(?:pyproject\.toml|setup\.cfg|requirements[^/]*\.txt)$/;

export const PYTHON_SPELLING: TextSpelling = {
  suffix: String.raw`(?:a|b|rc|\.dev|\.post)\d+`,
  spell: toPep440,
  parsePreRelease: (text) => isPep440PreRelease(text) ? fromPep440(text) : undefined,
  // A README that says "pip install shop==2.0.0rc1" needs Python's spelling next time too.
  recognize: (place) =>
    PYTHON_FILE.test(place.file) || isPep440PreRelease(place.text) ? pythonPlace(place) : undefined,
};

export const PYTHON_RANGES: RangeSyntax = {
  ...comparisonRanges(fromPep440),
  spell: (version, precision) => dropTrailingZeros(toPep440(version) ?? version, precision),
};

/** SemVer sorts "dev" between "beta" and "rc", but Python puts it before every other pre-release. */
export function isDevAfterPreRelease(version: string, previous: string): boolean {
  const [core, number] = toPep440(version)?.split(".dev") ?? [];
  return number !== undefined && /^(.*\d)(?:a|b|rc)\d+$/.exec(toPep440(previous) ?? "")?.[1] === core;
}
