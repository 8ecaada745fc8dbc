// A version in free text may name the release's tag, as `rev: v1.2.3` does. It must then be spelt as the tag is.
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import type { ProjectFiles } from "../files.ts";
import type { TagScheme } from "../tags.ts";

/** What shows that a bare version is a git ref: a key such as pre-commit's, or a forge's URL. */
const BEFORE_A_REF =
  /(?:\b(?:rev|ref)["']?\s*[:=]\s*["']?|\.git[@#]|\/(?:tags?|tree|blob|download|archive)\/)$/;

/** Gives the tag's spelling to the places that name the tag, if the scheme has a spelling of its own. */
export async function withTagSpelling(
  files: ProjectFiles,
  places: VersionPlace[],
  scheme: TagScheme,
): Promise<VersionPlace[]> {
  const { spelling } = scheme;
  if (spelling === undefined) return places;
  const spell = (version: string): string => spelling.spell(version) ?? version;
  return await Promise.all(places.map(async (place) => {
    const text = await files.read(place.file);
    const before = text.slice(text.lastIndexOf("\n", place.start) + 1, place.start);
    const namesTag = scheme.tagPrefix === "" ? BEFORE_A_REF.test(before) : before.endsWith(scheme.tagPrefix);
    return namesTag ? { spell, ...place } : place;
  }));
}
