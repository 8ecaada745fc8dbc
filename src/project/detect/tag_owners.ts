// Which package each family of tags belongs to, by the names in the tags and the versions in the manifests.
import { groupBy } from "../../group_by.ts";
import type { ProjectSources } from "../sources.ts";
import { highestTag, splitPrefix, type TagFamily } from "../tags.ts";
import { isInManifest, type PackageDraft, unscoped } from "./draft.ts";

/** Tags spell "@shop/core" as "shop-core" or "shop_core" too. */
const normalized = (name: string): string => name.toLowerCase().replace(/^@/, "").replace(/[_/.]/g, "-");

/** The package's name in a family's prefix; empty if it has none. */
export const nameIn = ({ prefix }: Pick<TagFamily, "prefix">): string => splitPrefix(prefix)[1];

export function readableFamilies({ families }: ProjectSources): TagFamily[] {
  return [...families.values()].filter(({ tags }) => tags.length > 0);
}

/** The families that name no package: "v1.2.3", "1.2.3", "release-1.2.3". */
export function plainFamilies(sources: ProjectSources): TagFamily[] {
  return readableFamilies(sources).filter((family) => nameIn(family) === "");
}

interface Alias {
  readonly name: string;
  readonly draft: PackageDraft;
  /** 0 for the package's own name, and more for its name without a scope, or its folder's. */
  readonly rank: number;
}

/** A package's own name wins over another's folder. Undefined if two have the same right to the name. */
function ownerByName(aliases: readonly Alias[]): PackageDraft | undefined {
  const bestRank = Math.min(...aliases.map(({ rank }) => rank));
  const best = aliases.filter(({ rank }) => rank === bestRank);
  return best.length === 1 ? best[0].draft : undefined;
}

/** Tags may shorten a name or add to it, as "config-v1.0.0" for "shop-config". */
function hasSimilarName({ aliases }: PackageDraft, family: TagFamily): boolean {
  const name = normalized(unscoped(nameIn(family)));
  return aliases.map(normalized).some((alias) => alias.endsWith(`-${name}`) || name.endsWith(`-${alias}`));
}

/** The families that name each package. */
export function namedFamilies(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
): Map<PackageDraft, TagFamily[]> {
  const aliases = drafts.flatMap((draft) => {
    const names = draft.aliases.map(normalized);
    return [...new Set(names)].map((name): Alias => ({ name, draft, rank: names.indexOf(name) }));
  });
  const byName = groupBy(aliases, ({ name }) => name);
  const byPrefix = new Map(drafts.map((draft) => [draft.tagPrefix, draft]));
  const found = new Map(drafts.map((draft) => [draft, [] as TagFamily[]]));
  const unowned: TagFamily[] = [];
  for (const family of readableFamilies(sources).filter((family) => nameIn(family) !== "")) {
    const owner = byPrefix.get(family.prefix) ??
      ownerByName(byName.get(normalized(nameIn(family))) ?? []);
    if (owner === undefined) unowned.push(family);
    else found.get(owner)!.push(family);
  }
  // A similar or a shared name counts only where that family alone has the manifest's version.
  for (const family of unowned) {
    const owners = drafts.filter((draft) =>
      isInManifest(draft, highestTag(family)) && hasSimilarName(draft, family) &&
      !found.get(draft)!.some((own) => isInManifest(draft, highestTag(own)))
    );
    if (owners.length === 1) found.get(owners[0])!.push(family);
  }
  return found;
}

/** The prefix that a package would have if it were named in its tags as a sibling is. */
export function prefixLike(draft: PackageDraft, sibling: PackageDraft, prefix: string): string | undefined {
  const [before, name, after] = splitPrefix(prefix);
  const alias = draft.aliases[sibling.aliases.indexOf(name)];
  return alias === undefined || alias === "." ? undefined : before + alias + after;
}
