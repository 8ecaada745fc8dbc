// Which of several ways to name tags a package uses today, and which ones it used before.
import { reachableAmong } from "../../git/ancestry.ts";
import type { Repository } from "../../git/git.ts";
import { isAncestor } from "../../git/refs.ts";
import { byVersion, type ReleaseTag, type TagFamily } from "../tags.ts";
import type { Version } from "../version.ts";

export interface SchemeContext {
  readonly repository: Repository;
  /** Undefined before the first commit. */
  readonly head: string | undefined;
  /** The prefix that wins a tie. */
  readonly usual: string;
  /** What the package's files say that its version is. */
  readonly stated: readonly Version[];
}

export interface SchemeChoice {
  readonly prefix: string;
  /** Under this prefix and the former ones, lowest first. */
  readonly tags: readonly ReleaseTag[];
  /** If several schemes fit, the highest tag of each. */
  readonly rivals?: readonly ReleaseTag[];
}

/** What this many releases went by without a tag is not something that the project tags. */
export const RELEASES_PASSED = 3;

const FIRST_YEAR = 1990;

export const highestOf = ({ tags }: Pick<TagFamily, "tags">): ReleaseTag => tags.at(-1)!;

export const isDate = ({ major }: Version): boolean => major >= FIRST_YEAR;

export function isStated(stated: readonly Version[], { version }: ReleaseTag): boolean {
  return stated.some((each) => each.compare(version) === 0);
}

/** Whether one tag was made before another: by ancestry where their commits' times do not say so. */
export async function precedes(repository: Repository, a: ReleaseTag, b: ReleaseTag): Promise<boolean> {
  return a.sha !== b.sha && (a.time < b.time || await isAncestor(repository, a.sha, b.sha));
}

/** One tag for each version; of two, the earlier family's. */
function joined(families: readonly Pick<TagFamily, "tags">[]): ReleaseTag[] {
  if (families.length === 1) return [...families[0].tags];
  const tags = families.toReversed().flatMap((family) => family.tags);
  return [...new Map(tags.map((tag) => [tag.version.raw, tag])).values()].sort(byVersion);
}

/** Whether `lead` took over from `other`, and the two do not count side by side. */
async function tookOver(context: SchemeContext, lead: TagFamily, other: TagFamily): Promise<boolean> {
  const known = new Set(lead.tags.map(({ version }) => version.raw));
  const last = other.tags.findLast(({ version }) => !known.has(version.raw));
  if (last === undefined) return true;
  const later = lead.tags.filter((tag) => byVersion(tag, last) > 0);
  if (later.length === 0) return false;
  // A scheme that had the last two releases to itself is in use, whatever went before.
  if (later.length > 1) return await precedes(context.repository, last, later.at(-2)!);
  const leap = later[0].version.major > last.version.major + 1;
  const alternating = joined([lead, other]).slice(-4).map(({ prefix }) => prefix).join() ===
    [other, lead, other, lead].map(({ prefix }) => prefix).join();
  return (lead.prefix === context.usual || !leap && !alternating) &&
    await precedes(context.repository, last, later[0]);
}

/** The families that `lead` took over from. */
async function formerOf(
  context: SchemeContext,
  lead: TagFamily,
  families: readonly TagFamily[],
): Promise<TagFamily[]> {
  const former = [];
  for (const other of families) {
    if (other !== lead && await tookOver(context, lead, other)) former.push(other);
  }
  return former;
}

/** The family with the highest version. Of two that have it, the usual one, or else the larger. */
function leadOf({ usual }: SchemeContext, families: readonly TagFamily[]): TagFamily {
  return families.toSorted((a, b) =>
    byVersion(highestOf(b), highestOf(a)) || Number(b.prefix === usual) - Number(a.prefix === usual) ||
    b.tags.length - a.tags.length
  )[0];
}

/** Tags such as "2024.11.5" beside ordinary versions mark deployments, unless the files count that way too. */
function withoutDates({ stated }: SchemeContext, families: readonly TagFamily[]): readonly TagFamily[] {
  const others = families.filter(({ tags }) => !isDate(tags[0].version));
  return others.length > 0 && !stated.some(isDate) ? others : families;
}

async function reachableOnly(context: SchemeContext, families: readonly TagFamily[]): Promise<TagFamily[]> {
  const { repository, head } = context;
  const shas = families.flatMap(({ tags }) => tags.map(({ sha }) => sha));
  const reached = head === undefined ? new Set() : await reachableAmong(repository, head, shas);
  return families.map((family) => ({ ...family, tags: family.tags.filter(({ sha }) => reached.has(sha)) }))
    .filter(({ tags }) => tags.length > 0);
}

/** Of schemes that count side by side, the one that the files agree with, unless a higher one is also newer. */
async function settledByFiles(
  { repository, stated }: SchemeContext,
  families: readonly TagFamily[],
): Promise<TagFamily | undefined> {
  const [agreeing, ...more] = families.filter((family) => isStated(stated, highestOf(family)));
  if (agreeing === undefined || more.length > 0) return undefined;
  const own = highestOf(agreeing);
  for (const other of families.map(highestOf)) {
    if (byVersion(other, own) > 0 && await precedes(repository, own, other)) return undefined;
  }
  return agreeing;
}

/** Chooses among families that could each be the package's. There is at least one, and none is empty. */
export async function chooseScheme(
  context: SchemeContext,
  candidates: readonly TagFamily[],
): Promise<SchemeChoice> {
  const families = withoutDates(context, candidates);
  const choice = (lead: TagFamily, former: readonly TagFamily[]): SchemeChoice => ({
    prefix: lead.prefix,
    tags: joined([lead, ...former].map(({ prefix }) => families.find((each) => each.prefix === prefix)!)),
  });

  // The common case is settled by the highest tags alone, however long ago the scheme changed.
  const highest = leadOf(context, families);
  const older = await formerOf(context, highest, families);
  if (older.length === families.length - 1) {
    const sure = older.length === 0 || highest.prefix === context.usual ||
      (await reachableOnly(context, [{ ...highest, tags: [highestOf(highest)] }])).length > 0;
    if (sure) return choice(highest, older);
  }

  const reachable = await reachableOnly(context, families);
  if (reachable.length === 0) return choice(highest, older);
  const lead = leadOf(context, reachable);
  const former = await formerOf(context, lead, reachable);
  const rivals = reachable.filter((family) => !former.includes(family));
  if (rivals.length === 1) return choice(lead, former);
  const settled = await settledByFiles(context, rivals);
  const chosen = settled ?? rivals.find(({ prefix }) => prefix === context.usual) ?? lead;
  return {
    ...choice(chosen, await formerOf(context, chosen, reachable)),
    rivals: settled ? undefined : rivals.map(highestOf),
  };
}

/**
 * The tags of a package whose prefix is set. Those of a former scheme count too: if they are all lower than its
 * own or, while it has none, if its files hold the highest one's version.
 */
export async function tagsUnder(
  context: SchemeContext,
  own: TagFamily,
  others: readonly TagFamily[],
): Promise<ReleaseTag[]> {
  const former = [];
  for (const other of others) {
    const last = highestOf(other);
    const counts = own.tags.length === 0
      ? isStated(context.stated, last)
      : byVersion(last, own.tags[0]) < 0 && await precedes(context.repository, last, own.tags[0]);
    if (counts) former.push(other);
  }
  return joined([own, ...former]);
}
