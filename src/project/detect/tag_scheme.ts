// Which of several ways to name tags a package uses today, and which ones it used before.
import { reachableAmong } from "../../git/ancestry.ts";
import type { Repository } from "../../git/git.ts";
import { isAncestor } from "../../git/refs.ts";
import type { ProjectSources } from "../sources.ts";
import { highestTag, isDateVersion, type ReleaseTag, type TagFamily } from "../tags.ts";
import { byVersion } from "../version.ts";
import { isInManifest, type PackageDraft } from "./draft.ts";

type SchemeContext =
  & Pick<ProjectSources, "repository" | "head">
  & Pick<PackageDraft, "defaultPrefix" | "manifestVersions">;

export interface SchemeChoice {
  readonly prefix: string;
  /** Under this prefix and the former ones, lowest first. */
  readonly tags: readonly ReleaseTag[];
  /** If several schemes fit, the highest tag of each. */
  readonly rivals?: readonly ReleaseTag[];
}

/** Whether one tag was made before another. Git is asked only where their commits' times do not say so. */
export async function precedes(repository: Repository, a: ReleaseTag, b: ReleaseTag): Promise<boolean> {
  return a.sha !== b.sha && (a.time < b.time || await isAncestor(repository, a.sha, b.sha));
}

/** One tag for each version; of two, the earlier family's. */
function mergeTags(families: readonly TagFamily[]): ReleaseTag[] {
  if (families.length === 1) return [...families[0].tags];
  const tags = families.toReversed().flatMap((family) => family.tags);
  return [...new Map(tags.map((tag) => [tag.version.raw, tag])).values()].sort(byVersion);
}

/** One tag that skips a major, or that takes turns with the older ones, is more likely another product's. */
function looksLikeAnotherProduct(newer: TagFamily, older: TagFamily, last: ReleaseTag): boolean {
  if (highestTag(newer).version.major > last.version.major + 1) return true;
  const lastFour = mergeTags([newer, older]).slice(-4).map(({ prefix }) => prefix);
  return lastFour.join() === [older, newer, older, newer].map(({ prefix }) => prefix).join();
}

/** Whether one scheme took over from another, as when a project drops its "v", or the two are used side by side. */
async function replaces(context: SchemeContext, newer: TagFamily, older: TagFamily): Promise<boolean> {
  const versions = new Set(newer.tags.map(({ version }) => version.raw));
  const last = older.tags.findLast(({ version }) => !versions.has(version.raw));
  // Some projects tag every release twice, as "1.2.0" and "v1.2.0".
  if (last === undefined) return true;
  const later = newer.tags.filter((tag) => byVersion(tag, last) > 0);
  if (later.length === 0) return false;
  // A scheme that had the last two releases to itself is in use, whatever went before.
  if (later.length > 1) return await precedes(context.repository, last, later.at(-2)!);
  if (newer.prefix !== context.defaultPrefix && looksLikeAnotherProduct(newer, older, last)) return false;
  return await precedes(context.repository, last, later[0]);
}

async function findReplaced(
  context: SchemeContext,
  current: TagFamily,
  families: readonly TagFamily[],
): Promise<TagFamily[]> {
  const replaced = [];
  for (const other of families) {
    if (other !== current && await replaces(context, current, other)) replaced.push(other);
  }
  return replaced;
}

/** The family with the highest version. Of two that have it, the default one, or else the larger. */
function highestFamily({ defaultPrefix }: SchemeContext, families: readonly TagFamily[]): TagFamily {
  const isDefault = ({ prefix }: TagFamily): number => Number(prefix === defaultPrefix);
  return families.toSorted((a, b) =>
    byVersion(highestTag(b), highestTag(a)) || isDefault(b) - isDefault(a) || b.tags.length - a.tags.length
  )[0];
}

/** Tags such as "2024.11.5" beside ordinary versions mark deployments, unless the manifest has a date too. */
function withoutDates({ manifestVersions }: SchemeContext, families: readonly TagFamily[]): TagFamily[] {
  const ordinary = families.map((family) => (
    { ...family, tags: family.tags.filter(({ version }) => !isDateVersion(version)) }
  ));
  const keepsDates = manifestVersions.some(isDateVersion) || ordinary.every(({ tags }) => tags.length === 0);
  return keepsDates ? [...families] : ordinary;
}

async function onThisBranch(
  { repository, head }: SchemeContext,
  families: readonly TagFamily[],
): Promise<TagFamily[]> {
  if (head === undefined) return [];
  const shas = families.flatMap(({ tags }) => tags.map(({ sha }) => sha));
  const reached = await reachableAmong(repository, head, shas);
  return families.map((family) => ({ ...family, tags: family.tags.filter(({ sha }) => reached.has(sha)) }))
    .filter(({ tags }) => tags.length > 0);
}

/** Of schemes that are used side by side, the one with the manifest's version, unless a higher one is also newer. */
async function findByManifest(
  context: SchemeContext,
  families: readonly TagFamily[],
): Promise<TagFamily | undefined> {
  const agreeing = families.filter((family) => isInManifest(context, highestTag(family)));
  if (agreeing.length !== 1) return undefined;
  const own = highestTag(agreeing[0]);
  for (const other of families.map(highestTag)) {
    if (byVersion(other, own) > 0 && await precedes(context.repository, own, other)) return undefined;
  }
  return agreeing[0];
}

/** Chooses among families that could each be the package's. There is at least one, and none is empty. */
export async function chooseScheme(
  context: SchemeContext,
  candidates: readonly TagFamily[],
): Promise<SchemeChoice> {
  const families = withoutDates(context, candidates).filter(({ tags }) => tags.length > 0);
  const onAllBranches = ({ prefix }: TagFamily): TagFamily =>
    families.find((each) => each.prefix === prefix)!;
  async function choose(current: TagFamily, among: readonly TagFamily[]): Promise<SchemeChoice> {
    const used = [current, ...await findReplaced(context, current, among)];
    return { prefix: current.prefix, tags: mergeTags(used.map(onAllBranches)) };
  }

  // Usually the highest family has replaced all the others, and git need not be asked about every tag. But a
  // maintenance branch from before the change keeps its own scheme.
  const highest = highestFamily(context, families);
  if ((await findReplaced(context, highest, families)).length === families.length - 1) {
    const isCertain = families.length === 1 || highest.prefix === context.defaultPrefix ||
      (await onThisBranch(context, [{ ...highest, tags: [highestTag(highest)] }])).length > 0;
    if (isCertain) return await choose(highest, families);
  }

  const reachable = await onThisBranch(context, families);
  if (reachable.length === 0) return await choose(highest, families);
  const highestHere = highestFamily(context, reachable);
  const former = await findReplaced(context, highestHere, reachable);
  const rivals = reachable.filter((family) => !former.includes(family));
  const settled = rivals.length === 1 ? highestHere : await findByManifest(context, rivals);
  if (settled !== undefined) return await choose(settled, reachable);
  // `release` refuses now, but `changelog` still needs tags to go by.
  const likeliest = rivals.find(({ prefix }) => prefix === context.defaultPrefix) ?? highestHere;
  return { ...await choose(likeliest, reachable), rivals: rivals.map(highestTag) };
}

/**
 * The tags of a package whose prefix the config sets. Those of a former scheme count too: if they are all lower
 * and older than its own or, while it has none, if its manifest has the highest one's version.
 */
export async function withFormerTags(
  context: SchemeContext,
  family: TagFamily,
  others: readonly TagFamily[],
): Promise<ReleaseTag[]> {
  const [own] = withoutDates(context, [family]);
  const [first] = own.tags;
  const former = [];
  for (const other of others) {
    const last = highestTag(other);
    const isFormer = first === undefined
      ? isInManifest(context, last)
      : byVersion(last, first) < 0 && await precedes(context.repository, last, first);
    if (isFormer) former.push(other);
  }
  return mergeTags([own, ...former]);
}
