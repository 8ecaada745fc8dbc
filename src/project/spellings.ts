// The ways of writing a pre-release that are not SemVer's, such as Python's "2.0.0rc1", in tags and in any text.
import { ECOSYSTEMS } from "./ecosystems/all.ts";
import type { TextSpelling } from "./ecosystems/ecosystem.ts";
import type { Version } from "./version.ts";

export const SPELLINGS: readonly TextSpelling[] = ECOSYSTEMS.flatMap(({ textSpelling }) =>
  textSpelling ?? []
);

/** Undefined for SemVer's own spelling, and for anything that is not a pre-release. */
export function parseOtherSpelling(text: string): Version | undefined {
  return SPELLINGS.map(({ parsePreRelease }) => parsePreRelease(text)).find(Boolean);
}

/** The ways in which a file may have written a SemVer version. */
export function spellingsOf(version: string): string[] {
  return [...new Set([version, ...SPELLINGS.map(({ spell }) => spell(version) ?? version)])];
}
