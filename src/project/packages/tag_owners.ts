// Whose tags are whose, by the names in them and the versions in the files.
import { splitPrefix, type TagFamily } from "../tags.ts";
import { type PackageDraft, type ProjectSources, unscoped } from "./package.ts";
import { highestOf, isStated } from "./tag_scheme.ts";

const simplified = (name: string): string => name.toLowerCase().replace(/^@/, "").replace(/[_/.]/g, "-");

export const nameIn = ({ prefix }: Pick<TagFamily, "prefix">): string => splitPrefix(prefix)[1];

export function readableFamilies({ families }: ProjectSources): TagFamily[] {
  return [...families.values()].filter(({ tags }) => tags.length > 0);
}

/** The families that name no package: "v1.2.3", "1.2.3", "release-1.2.3". */
export function plainFamilies(sources: ProjectSources): TagFamily[] {
  return readableFamilies(sources).filter((family) => nameIn(family) === "");
}

/**
 * The families that name each package. One that could name several goes to the one whose own name it is, before
 * one whose folder it is. A shortened name, "config" for "shop-config", counts if the versions agree too.
 */
export function namedFamilies(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
): Map<PackageDraft, TagFamily[]> {
  const byName = new Map<string, { draft: PackageDraft; rank: number }[]>();
  for (const draft of drafts) {
    for (const name of new Set(draft.aliases.map(simplified))) {
      const rank = draft.aliases.findIndex((alias) => simplified(alias) === name);
      byName.set(name, [...byName.get(name) ?? [], { draft, rank }]);
    }
  }
  const taken = new Map(drafts.map((draft) => [draft.tagPrefix, draft]));
  const found = new Map(drafts.map((draft) => [draft, [] as TagFamily[]]));
  const others: TagFamily[] = [];
  for (const family of readableFamilies(sources).filter((family) => nameIn(family) !== "")) {
    const named = byName.get(simplified(nameIn(family))) ?? [];
    const best = named.filter(({ rank }) => named.every((other) => rank <= other.rank)).map(({ draft }) =>
      draft
    );
    const [owner, rival] = best.length > 1
      ? best.filter(({ stated }) => isStated(stated, highestOf(family)))
      : best;
    const chosen = taken.get(family.prefix) ?? (rival ? undefined : owner);
    (chosen ? found.get(chosen)! : others).push(family);
  }
  for (const family of others) {
    const name = simplified(unscoped(nameIn(family)));
    const [owner, rival] = drafts.filter((draft) =>
      isStated(draft.stated, highestOf(family)) &&
      !found.get(draft)!.some((own) => isStated(draft.stated, highestOf(own))) &&
      draft.aliases.map(simplified).some((alias) => alias.endsWith(`-${name}`) || name.endsWith(`-${alias}`))
    );
    if (owner && !rival) found.get(owner)!.push(family);
  }
  return found;
}

/** The prefix that a package would have if it were named in its tags as a sibling is. */
export function prefixLike(draft: PackageDraft, sibling: PackageDraft, prefix: string): string | undefined {
  const [before, name, after] = splitPrefix(prefix);
  const kind = sibling.aliases.indexOf(name);
  return kind < 0 || draft.aliases[kind] === "." ? undefined : before + draft.aliases[kind] + after;
}
