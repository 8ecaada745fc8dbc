// Tags of a whole repository under a name that nothing in it has: "shop-v1.2.3" after a rename, or with no manifest.
import type { ProjectSources } from "../sources.ts";
import { highestTag, type ReleaseTag, type TagFamily } from "../tags.ts";
import { highestOf, isOneBumpAbove } from "../version.ts";
import { isInManifest, type PackageDraft } from "./draft.ts";
import { readableFamilies } from "./tag_owners.ts";
import { folderNamedBy } from "./tagged_folders.ts";

export interface CandidateFamilies {
  readonly candidates: readonly TagFamily[];
  /** The highest tags of families that may or may not be the repository's. */
  readonly rivals?: readonly ReleaseTag[];
}

/** "shop-v1.2.3" does; "python3.12" and "deploy-1.2" do not. */
function looksLikeReleases({ prefix, tags }: TagFamily): boolean {
  return /[-_/@]v?$/i.test(prefix) && tags.some(({ name, version }) => name.endsWith(version.raw));
}

/** `known` are the families that name the repository, or nothing. */
export function withUnknownNames(
  sources: ProjectSources,
  draft: PackageDraft,
  known: readonly TagFamily[],
): CandidateFamilies {
  const unknown = readableFamilies(sources).filter((each) =>
    !known.includes(each) && looksLikeReleases(each)
  );
  const hasExactMatch = unknown.some((each) => isInManifest(draft, highestTag(each)));
  function agreesWithManifest(family: TagFamily): boolean {
    const tag = highestTag(family);
    if (isInManifest(draft, tag)) return true;
    // A manifest may already hold the coming version, or its snapshot.
    return !hasExactMatch && draft.manifestVersions.some((each) => isOneBumpAbove(each, tag.version));
  }
  if (unknown.length === 0 || known.some(agreesWithManifest)) return { candidates: known };

  const agreeing = unknown.filter(agreesWithManifest);
  // Tags that are named after a folder are more likely that folder's.
  const withoutFolder = unknown.filter((family) => folderNamedBy(sources, family) === undefined);
  if (known.length === 0) {
    if (agreeing.length === 1) return { candidates: agreeing };
    const hasNoOtherEvidence = draft.manifestVersions.length === 0 && draft.defaultPrefix === "v";
    if (hasNoOtherEvidence && unknown.length === 1 && withoutFolder.length === 1) {
      return { candidates: unknown };
    }
    return { candidates: [], rivals: unknown.map(highestTag) };
  }
  if (agreeing.length === 1 && withoutFolder.includes(agreeing[0])) {
    return { candidates: [...known, ...agreeing] };
  }

  // "shop-v1.3.0" after "v1.2.0" may be the same project under a new scheme.
  const last = highestOf(known.map(highestTag))!;
  const successors = withoutFolder.filter(({ tags: [first] }) =>
    first.time >= last.time && isOneBumpAbove(first.version, last.version)
  );
  if (successors.length === 0) return { candidates: known };
  return { candidates: known, rivals: [last, ...successors.map(highestTag)] };
}
