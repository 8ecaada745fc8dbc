// The one module that knows the semver library.
import SemVer from "npm:semver@7.8.6/classes/semver.js";
import type { Bump } from "../grammar/commit.ts";

export type BumpLevel = Exclude<Bump, "none">;

export interface Version {
  /** As it was written, with any build metadata. */
  readonly raw: string;
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  readonly prerelease: readonly (string | number)[];
  /** SemVer precedence: negative if this one is lower. */
  compare(other: Version): number;
}

/** Reads strict SemVer, with nothing around it. */
export function parseVersion(text: string): Version | undefined {
  if (!/^\d\S*$/.test(text)) return undefined;
  try {
    return new SemVer(text) as unknown as Version;
  } catch {
    return undefined;
  }
}

/** Like `parseVersion`, but "1" and "1.2" stand for 1.0.0 and 1.2.0. */
export function parsePartialVersion(text: string): Version | undefined {
  return parseVersion(text.replace(/^\d+(?=$|-)/, "$&.0").replace(/^\d+\.\d+(?=$|-)/, "$&.0"));
}

export function isStable(version: Version): boolean {
  return version.prerelease.length === 0;
}

/** The stable version that a pre-release leads up to. */
export function coreOf({ major, minor, patch }: Version): Version {
  return parseVersion(`${major}.${minor}.${patch}`)!;
}

export function raise({ major, minor, patch }: Version, level: BumpLevel): Version {
  const parts = { major: [major + 1, 0, 0], minor: [major, minor + 1, 0], patch: [major, minor, patch + 1] };
  return parseVersion(parts[level].join("."))!;
}

/** Whether one bump leads from a version to another. */
export function isOneBumpAbove(version: Version, previous: Version): boolean {
  return (["major", "minor", "patch"] as const).some((level) =>
    raise(previous, level).compare(version) === 0
  );
}

export function higher(a: Version, b: Version): Version {
  return a.compare(b) >= 0 ? a : b;
}

export function isSameVersion(a: Version | undefined, b: Version): boolean {
  return a?.compare(b) === 0;
}

export function includesVersion(versions: readonly Version[], wanted: Version): boolean {
  return versions.some((each) => isSameVersion(each, wanted));
}

export function highestVersion(versions: readonly Version[]): Version | undefined {
  return versions.length > 0 ? versions.reduce(higher) : undefined;
}

interface Versioned {
  readonly version: Version;
}

/** Sorts tags or releases, lowest first. */
export const byVersion = (a: Versioned, b: Versioned): number => a.version.compare(b.version);

export function highestOf<T extends Versioned>(items: readonly (T | undefined)[]): T | undefined {
  return items.filter((each) => each !== undefined).sort(byVersion).at(-1);
}
