// How a changelog spells a version: as SemVer, except for a pre-release that is tagged in Python's way.
import { fromPep440, isPep440PreRelease, toPep440 } from "../project/ecosystems/python/pep440.ts";

/** "4.18.0rc0" for the tag "v4.18.0rc0". */
export function versionAsTagged({ version, tag }: { version: string; tag: string }): string {
  const inTag = tag.match(/\d+(?:\.\d+){1,2}\.?[a-z]+\.?\d+/g) ?? [];
  return inTag.find((text) => isPep440PreRelease(text) && fromPep440(text)?.raw === version) ?? version;
}

/** The ways in which a file may have written a SemVer version. */
export function spellingsOf(version: string): string[] {
  return [...new Set([version, toPep440(version) ?? version])];
}
