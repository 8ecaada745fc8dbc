// What a tag's name says: a prefix, then a version.
import type { Tag } from "../git/tags.ts";
import { groupBy } from "../group_by.ts";
import type { TextSpelling } from "./ecosystems/ecosystem.ts";
import { parseOtherSpelling, SPELLINGS } from "./spellings.ts";
import { byVersion, isStable, parseVersion, type Version } from "./version.ts";

export interface ReleaseTag extends Tag {
  readonly prefix: string;
  readonly version: Version;
}

/** The tags that share a prefix. */
export interface TagFamily {
  readonly prefix: string;
  /** Lowest first. */
  readonly tags: readonly ReleaseTag[];
  /** Those whose numbers are not valid SemVer: "2024.01.05", "1.2.3.4", "5.1.0.Final". */
  readonly unreadable: readonly Tag[];
}

/** How a package's new tags are named. */
export interface TagScheme {
  readonly tagPrefix: string;
  readonly tagSuffix: string;
  /** How a pre-release is spelt, if not as SemVer. */
  readonly spelling?: TextSpelling;
}

const NUMBERS = /(?<!\d\.?)\d+\.\d/g;
const TWO_NUMBERS = /^(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)$/;

function versionOfTag(text: string): Version | undefined {
  return parseVersion(TWO_NUMBERS.test(text) ? `${text}.0` : text) ?? parseOtherSpelling(text);
}

const afterPrefix = ({ name, prefix }: ReleaseTag): string => name.slice(prefix.length);

export const highestTag = ({ tags }: Pick<TagFamily, "tags">): ReleaseTag => tags.at(-1)!;

/** Beside "v1.2.3", "v1.2" is no release: it follows the newest patch, as those of GitHub Actions do. */
function withoutMovingTags(tags: readonly ReleaseTag[]): ReleaseTag[] {
  const isShort = (tag: ReleaseTag): boolean => TWO_NUMBERS.test(afterPrefix(tag));
  const full = tags.filter((tag) => !isShort(tag));
  const versions = new Set(full.map(({ version }) => version.raw));
  const commits = new Set(full.filter(({ version }) => isStable(version)).map(({ sha }) => sha));
  return tags.filter((tag) => !isShort(tag) || !(versions.has(tag.version.raw) || commits.has(tag.sha)));
}

/** The first place at which the rest of the name is a version or, failing that, starts like one. */
function prefixOf(name: string): string | undefined {
  const starts = Array.from(name.matchAll(NUMBERS), ({ index }) => index);
  const start = starts.length === 1
    ? starts[0]
    : starts.find((at) => versionOfTag(name.slice(at))) ?? starts[0];
  return start === undefined ? undefined : name.slice(0, start);
}

/** The family of any prefix, also one that `groupTags` would cut elsewhere. */
export function familyOf(prefix: string, all: readonly Tag[], suffix = ""): TagFamily {
  const tags: ReleaseTag[] = [];
  const unreadable: Tag[] = [];
  for (const tag of all) {
    if (!tag.name.startsWith(prefix) || !tag.name.endsWith(suffix)) continue;
    const rest = tag.name.slice(prefix.length, tag.name.length - suffix.length);
    const version = versionOfTag(rest);
    if (version) tags.push({ ...tag, prefix, version });
    else if (/^\d+\.\d/.test(rest)) unreadable.push(tag);
  }
  return { prefix, tags: withoutMovingTags(tags).sort(byVersion), unreadable };
}

/** Every tag that holds a version, by prefix. */
export function groupTags(all: readonly Tag[]): Map<string, TagFamily> {
  const families = new Map<string, TagFamily>();
  for (const [prefix, tags] of groupBy(all, ({ name }) => prefixOf(name))) {
    if (prefix !== undefined) families.set(prefix, familyOf(prefix, tags));
  }
  return families;
}

/** A prefix as the name in it and what stands around that: "release/", "shop" and "-v". No name, if it has none. */
export function splitPrefix(prefix: string): [before: string, name: string, after: string] {
  const [, before, name, after] = /^((?:releases?|rel|version|ver)(?:[-_/.]|$)|)(.*?)((?:^|[-_/@.]+)v?\.?|)$/i
    .exec(prefix)!;
  return [before, name, after];
}

/** The spelling of the highest pre-release among the tags, if that is not SemVer's. */
export function findTagSpelling(tags: readonly ReleaseTag[]): TextSpelling | undefined {
  const last = tags.findLast(({ version }) => !isStable(version));
  if (last === undefined) return undefined;
  // It must also write the tag that way: Python reads "2.0.0.rc1", but only Ruby writes it.
  const withoutNumbers = (text: string | undefined): string | undefined =>
    text?.replace(/^\d+(?:\.\d+)*/, "");
  return SPELLINGS.find(({ spell }) =>
    withoutNumbers(spell(last.version.raw)) === withoutNumbers(afterPrefix(last))
  );
}

/** The tag for a version, which is given as SemVer. */
export function tagName({ tagPrefix, tagSuffix, spelling }: TagScheme, version: string): string {
  return tagPrefix + (spelling?.spell(version) ?? version) + tagSuffix;
}

/** A scheme as the config's `tag-format` has it. */
export function tagFormatOf({ tagPrefix, tagSuffix }: TagScheme): string {
  return `${tagPrefix}{version}${tagSuffix}`;
}

const FIRST_YEAR = 1990;

/** "2024.11.5". */
export function isDateVersion({ major }: Version): boolean {
  return major >= FIRST_YEAR;
}

/** The number at which the last series of pre-releases started: 0 under lerna or commitizen, and otherwise 1. */
export function firstPreNumberIn(tags: readonly ReleaseTag[]): number {
  const last = tags.findLast(({ version }) => !isStable(version))?.version.raw ?? "";
  const series = /^(.*-.*\D)\d+$/.exec(last)?.[1];
  return series !== undefined && tags.some(({ version }) => version.raw === `${series}0`) ? 0 : 1;
}
