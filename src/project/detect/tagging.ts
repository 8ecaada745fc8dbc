// Gives each package its tag scheme and its tags, or the reason why they cannot be told.
import type { Tag } from "../../git/tags.ts";
import { alternatives } from "../../text/wording.ts";
import { packagesChoice, tagPrefixChoice } from "../config/advice.ts";
import type { Ambiguity, Package } from "../package.ts";
import type { ProjectSources } from "../sources.ts";
import {
  familyOf,
  findTagSpelling,
  highestTag,
  isDateVersion,
  type ReleaseTag,
  type TagFamily,
} from "../tags.ts";
import { isInManifest, type PackageDraft } from "./draft.ts";
import { namedFamilies, nameIn, plainFamilies, prefixLike, readableFamilies } from "./tag_owners.ts";
import { chooseScheme, type SchemeChoice, withFormerTags } from "./tag_scheme.ts";
import { folderNamedBy } from "./tagged_folders.ts";
import { withUnknownNames } from "./unknown_names.ts";

export type TaggedDraft =
  & PackageDraft
  & Pick<Package, "tagPrefix" | "tagSuffix" | "spelling" | "tags" | "unreadableTags" | "ambiguity">;

type Choices = ReadonlyMap<PackageDraft, SchemeChoice>;

const newestFew = (tags: readonly ReleaseTag[]): ReleaseTag[] =>
  tags.toSorted((a, b) => b.time - a.time).slice(0, 4);

/** The configs that would each make one of the rival tags a package's. */
function waysToSettle(
  sources: ProjectSources,
  draft: PackageDraft,
  choices: Choices,
  rivals: readonly ReleaseTag[],
): object[] {
  const newest = newestFew(rivals);
  if (draft.name !== undefined) {
    const others = [...choices].map(([{ name, path }, { prefix }]) => ({ name: name!, path, prefix }));
    return newest.map(({ prefix }) =>
      packagesChoice(others.map((each) => each.path === draft.path ? { ...each, prefix } : each))
    );
  }
  const folders = rivals.map((tag) => ({
    name: nameIn(tag),
    path: folderNamedBy(sources, tag)!,
    prefix: tag.prefix,
  }));
  const ways = folders.every(({ path }) => path)
    ? [packagesChoice(folders)]
    : newest.map(({ prefix }) => tagPrefixChoice(prefix));
  return rivals.length > 1 ? ways : [...ways, tagPrefixChoice("v")];
}

function schemeAmbiguity(
  sources: ProjectSources,
  draft: PackageDraft,
  choices: Choices,
): Ambiguity | undefined {
  const { rivals } = choices.get(draft)!;
  if (rivals === undefined) return undefined;
  const names = alternatives(newestFew(rivals).map(({ name }) => name));
  const owner = draft.name ?? "this repository";
  const question = rivals.length > 1
    ? `several tag schemes fit ${owner}: its last release may be ${names}`
    : `the tag ${names} may or may not be a release of ${owner}`;
  return { question, choices: waysToSettle(sources, draft, choices, rivals) };
}

/** Beside "v1.0.0", a lone "9.0.0" on the commit of "app/v9.0.0" is only another name for that tag. */
function dropAliasTags(sources: ProjectSources, own: readonly TagFamily[]): readonly TagFamily[] {
  if (own.length < 2) return own;
  const keyOf = ({ sha, version }: ReleaseTag): string => `${sha} ${version.raw}`;
  const others = readableFamilies(sources).filter((family) => !own.includes(family));
  const foreign = new Set(others.flatMap(({ tags }) => tags.map(keyOf)));
  return own.filter(({ prefix, tags }) => prefix !== "" || tags.length > 1 || !foreign.has(keyOf(tags[0])));
}

async function findScheme(
  sources: ProjectSources,
  draft: PackageDraft,
  named: readonly TagFamily[],
  plain: readonly TagFamily[],
): Promise<SchemeChoice> {
  const { tagPrefix, tagSuffix, defaultPrefix, path } = draft;
  const context = { ...draft, repository: sources.repository, head: sources.head };
  // Plain tags are the root's. A member continues from them only if its manifest has their version.
  const ownsPlain = path === "." || plain.some(({ prefix }) => prefix === defaultPrefix);
  const inherited = plain.filter((family) => isInManifest(draft, highestTag(family)));
  const known = ownsPlain ? dropAliasTags(sources, [...plain, ...named]) : named;
  if (tagPrefix !== undefined) {
    const own = (tagSuffix ? undefined : sources.families.get(tagPrefix)) ??
      familyOf(tagPrefix, sources.tags, tagSuffix);
    const others = [...new Set([...known, ...inherited])].filter(({ prefix }) => prefix !== tagPrefix);
    return { prefix: tagPrefix, tags: await withFormerTags(context, own, others) };
  }
  const { candidates, rivals } = draft.name === undefined
    ? withUnknownNames(sources, draft, known)
    : { candidates: known };
  const choice = candidates.length > 0
    ? await chooseScheme(context, candidates)
    : { prefix: defaultPrefix, tags: inherited[0]?.tags ?? [] };
  return rivals ? { ...choice, rivals } : choice;
}

/** A package with no tags of its own is named as the sibling with the newest tag is. */
function copySiblingsSchemes(choices: Map<PackageDraft, SchemeChoice>): void {
  const hasOwnTags = ({ prefix, tags }: SchemeChoice): boolean => tags.at(-1)?.prefix === prefix;
  const detected = [...choices].filter(([{ tagPrefix }]) => tagPrefix === undefined);
  const examples = detected.filter(([, choice]) => hasOwnTags(choice))
    .sort(([, a], [, b]) => highestTag(b).time - highestTag(a).time);
  const used = new Set([...choices.values()].map(({ prefix }) => prefix));
  for (const [draft, choice] of detected) {
    if (draft.keepsDefaultPrefix || hasOwnTags(choice)) continue;
    const prefix = examples.map(([sibling, own]) => prefixLike(draft, sibling, own.prefix)).find(Boolean);
    if (prefix === undefined || used.has(prefix)) continue;
    used.add(prefix);
    choices.set(draft, { ...choice, prefix });
  }
}

/** The tags that are not valid SemVer, or look like dates, and may be later releases than the highest valid one. */
function findUnreadableTags(
  sources: ProjectSources,
  draft: PackageDraft,
  { prefix, tags }: SchemeChoice,
): Tag[] {
  const last = tags.at(-1);
  const isDetected = draft.tagPrefix === undefined;
  const hasOrdinaryTag = last !== undefined && !isDateVersion(last.version);
  // Without an ordinary tag to show the prefix, "release-2024.01.05" and "shop-1.2.3.4" may be the repository's.
  if (draft.name === undefined && isDetected && !hasOrdinaryTag) {
    const mayBeOwn = (each: TagFamily): boolean =>
      each.prefix === prefix || ["", ...draft.aliases].includes(nameIn(each));
    return [...sources.families.values()].filter(mayBeOwn).flatMap(({ unreadable }) => unreadable);
  }
  const family = sources.families.get(prefix);
  if (family === undefined) return [];
  // With no manifest to agree with the ordinary versions, the project may have gone over to dates.
  const mayUseDates = isDetected && hasOrdinaryTag && !isInManifest(draft, last);
  const dates = mayUseDates ? family.tags.filter(({ version }) => isDateVersion(version)) : [];
  return [...family.unreadable, ...dates];
}

export async function withTags(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
): Promise<TaggedDraft[]> {
  const named = namedFamilies(sources, drafts);
  const configured = new Set(drafts.map(({ tagPrefix }) => tagPrefix));
  // Plain tags that the config gives to one package are no other's.
  const plain = plainFamilies(sources).filter(({ prefix }) => !configured.has(prefix));
  const choices = new Map<PackageDraft, SchemeChoice>();
  for (const draft of drafts) {
    choices.set(draft, await findScheme(sources, draft, named.get(draft)!, plain));
  }
  copySiblingsSchemes(choices);
  return [...choices].map(([draft, choice]) => ({
    ...draft,
    tagPrefix: choice.prefix,
    tagSuffix: draft.tagSuffix ?? "",
    spelling: findTagSpelling(choice.tags),
    tags: choice.tags,
    unreadableTags: findUnreadableTags(sources, draft, choice),
    ambiguity: draft.ambiguity ?? schemeAmbiguity(sources, draft, choices),
  }));
}
