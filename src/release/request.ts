// The version that a person asks for.
import { PRE_RELEASE_NAME } from "../config/sections/values.ts";
import { Failure } from "../failure.ts";
import { parseOtherSpelling } from "../project/spellings.ts";
import { type BumpLevel, parseVersion, type Version } from "../project/version.ts";
import { quoted } from "../text/wording.ts";
import { LEVELS } from "./decide/bumps.ts";
import type { ReleaseAsFooter } from "./state/package_state.ts";

export interface VersionRequest {
  /** Asks for a pre-release with this name, such as "rc". */
  readonly pre?: string;
  /** Overrides what the commits call for. */
  readonly bump?: BumpLevel;
  /** The version itself. */
  readonly as?: string;
}

/** A version that was named outright. */
export interface RequestedVersion {
  readonly text: string;
  /** A flag, the `release-as` setting, or a commit's footer. */
  readonly by: "--as" | "release-as" | ReleaseAsFooter;
}

/** "2.0.0", "v2.0.0" or Python's "2.0.0rc1". */
export function parseRequestedVersion(text: string): Version | undefined {
  const bare = text.replace(/^v/, "");
  return parseVersion(bare) ?? parseOtherSpelling(bare);
}

export function checkRequest({ pre, bump, as }: VersionRequest): void {
  if (bump !== undefined && !LEVELS.includes(bump)) {
    throw new Failure("usage", `${quoted(bump)} is not a level; use major, minor or patch`);
  }
  if (pre !== undefined && !PRE_RELEASE_NAME.test(pre)) {
    throw new Failure("usage", `${quoted(pre)} cannot name a pre-release; use a word such as "rc" or "beta"`);
  }
  if (as === undefined) return;
  if (bump !== undefined) throw new Failure("usage", "--as names the version, so it cannot go with --bump");
  if (parseRequestedVersion(as) === undefined) {
    throw new Failure("usage", `${quoted(as)} is not a version; give three numbers, such as --as 2.0.0`);
  }
}
