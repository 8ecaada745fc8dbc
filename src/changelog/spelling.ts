// How a changelog spells a version: as SemVer, except for a pre-release that is tagged in Python's way.
import { parseOtherSpelling } from "../project/spellings.ts";

/** "4.18.0rc0" for the tag "v4.18.0rc0". */
export function versionAsTagged({ version, tag }: { version: string; tag: string }): string {
  const inTag = tag.match(/\d+(?:\.\d+){1,2}\.?[a-z]+\.?\d+/g) ?? [];
  return inTag.find((text) => parseOtherSpelling(text)?.raw === version) ?? version;
}
