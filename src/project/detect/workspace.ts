// Whether a workspace with no config has one version for all its members, or one for each.
import { listFiles } from "../../git/files.ts";
import { packagesChoice, tagPrefixChoice } from "../config/advice.ts";
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type { Member } from "../ecosystems/ecosystem.ts";
import { readJson } from "../formats/json.ts";
import type { ProjectSources } from "../sources.ts";
import { highestTag, type ReleaseTag, type TagFamily } from "../tags.ts";
import { byVersion, highestOf } from "../version.ts";
import { draftAt, isInManifest, type PackageDraft, SKIPPED_RELEASES } from "./draft.ts";
import { withRootChangelog } from "./root_changelog.ts";
import { namedFamilies, plainFamilies, readableFamilies } from "./tag_owners.ts";
import { precedes } from "./tag_scheme.ts";

type OwnTags = ReadonlyMap<PackageDraft, readonly TagFamily[]>;

function highestIn(families: readonly TagFamily[]): ReleaseTag | undefined {
  return highestOf(families.map(highestTag));
}

function memberOf({ members }: ProjectSources, { path }: PackageDraft): Member {
  return members.find((member) => member.path === path)!;
}

async function memberDraft(sources: ProjectSources, member: Member): Promise<PackageDraft> {
  const { path, ecosystem } = member;
  // An npm package and a crate may have the same name.
  const hasNamesake = sources.members.some((other) => other !== member && other.name === member.name);
  const name = hasNamesake && path !== "." ? path : member.name;
  const separator = ECOSYSTEMS.find((each) => each.name === ecosystem)?.tagSeparator ?? "/v";
  const defaultPrefix = path === "." ? "v" : name.replace(/^[\w.]+:/, "") + separator;
  const draft = { ...await draftAt(sources, path, name), defaultPrefix };
  if (member.private) return { ...draft, skipped: "private" };
  const translated = Object.values(sources.sides.translated.packages);
  const isIgnored = translated.some((entry) => entry.path === path && entry.release === false);
  return isIgnored ? { ...draft, skipped: "ignored" } : draft;
}

async function declaresOneEach({ files, sides, oneVersion }: ProjectSources): Promise<boolean> {
  const lerna = await readJson(files, files.find(".", "lerna.json"));
  const { fixed = [], "tag-format": format = "" } = sides.own.release;
  return oneVersion === false || fixed.length > 0 || format.includes("{name}") ||
    lerna.get("version").text === "independent";
}

/** Before the first tag, members have one version each if theirs differ. */
function startsWithOneEach(published: readonly PackageDraft[]): boolean {
  const versions = new Set(published.flatMap(({ manifestVersions }) => manifestVersions[0]?.raw ?? []));
  return versions.size > 1 && published.every(({ path }) => path !== ".");
}

/** Whether the only tags are one member's, as "shop-1.4.0", and all the other members take their version too. */
function tagsStandForAll(
  sources: ProjectSources,
  tagged: PackageDraft,
  families: readonly TagFamily[],
  published: readonly PackageDraft[],
): boolean {
  const { sharedVersion } = memberOf(sources, tagged);
  // After one release, equal versions are no sign of anything.
  const hasSeveralReleases = families.some(({ tags }) => tags.length > 1);
  function takesItsVersion(other: PackageDraft): boolean {
    if (sharedVersion !== undefined && memberOf(sources, other).sharedVersion === sharedVersion) return true;
    return hasSeveralReleases && isInManifest(other, highestIn(families)!);
  }
  const others = published.filter((each) => each !== tagged);
  return others.length > 0 && others.every(takesItsVersion);
}

/** Those of the untagged members that existed through several releases, such as a workspace's test helpers. */
async function neverTagged(
  sources: ProjectSources,
  untagged: readonly PackageDraft[],
): Promise<PackageDraft[]> {
  const tags = readableFamilies(sources).flatMap(({ tags }) => tags).sort((a, b) => b.time - a.time);
  const earlier = [...new Set(tags.map(({ sha }) => sha))][SKIPPED_RELEASES - 1];
  if (untagged.length === 0 || earlier === undefined) return [];
  const filesThen = await listFiles(sources.repository, earlier);
  return untagged.filter((draft) => filesThen.has(memberOf(sources, draft).manifest));
}

/** The members that have tags of their own, and have not given those up for the repository's plain ones. */
async function taggedMembers(
  { repository }: ProjectSources,
  named: OwnTags,
  plain: ReleaseTag | undefined,
): Promise<PackageDraft[]> {
  const tagged: PackageDraft[] = [];
  for (const [draft, families] of named) {
    const own = highestIn(families);
    if (own === undefined) continue;
    const followsPlain = plain !== undefined && byVersion(own, plain) < 0 &&
      (draft.manifestVersions.length === 0 || isInManifest(draft, plain));
    if (!followsPlain || !await precedes(repository, own, plain)) tagged.push(draft);
  }
  return tagged;
}

/** Finds the owner of the plain tags, where some members have their own. `atPlain` have the last one's version. */
async function assignPlainTags(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
  own: OwnTags,
  atPlain: readonly PackageDraft[],
  plain: ReleaseTag,
): Promise<readonly PackageDraft[]> {
  const root = drafts.find(({ path }) => path === ".");
  const families = [...own.values()].flat();
  // Own tags that go on from the last plain one mean that the workspace went over to one version each.
  const wasSplit = families.every(({ tags: [first] }) =>
    first.time >= plain.time && byVersion(first, plain) > 0
  );
  if (wasSplit && (root === undefined || own.has(root))) return drafts;
  // The main package has the plain tags, and its companions have named ones.
  if (atPlain.length === 1) {
    return drafts.map((draft) => draft === atPlain[0] ? { ...draft, defaultPrefix: plain.prefix } : draft);
  }
  // Several share the plain tags, and so become one package at the root.
  if (atPlain.length > 0) {
    const whole = root ?? await draftAt(sources, ".", atPlain[0].name);
    const rest = drafts.filter((draft) => draft !== root && !atPlain.includes(draft));
    return [{ ...whole, defaultPrefix: plain.prefix }, ...rest];
  }
  const newest = families.map(highestTag).sort((a, b) => a.time - b.time).at(-1)!;
  if (root !== undefined || await precedes(sources.repository, plain, newest)) return drafts;
  const each = [...own].map(([{ name, path }, some]) => ({
    name: name!,
    path,
    prefix: highestIn(some)!.prefix,
  }));
  const ambiguity = {
    question:
      `two tag schemes fit: ${plain.name} for the whole workspace, and ${newest.name} for each member`,
    choices: [tagPrefixChoice(plain.prefix), packagesChoice(each)],
  };
  return drafts.map((draft) => ({ ...draft, ambiguity }));
}

/** The packages of a workspace. Empty if it has one version, under tags that name no member. */
export async function detectPackages(sources: ProjectSources): Promise<PackageDraft[]> {
  if (sources.members.length === 0 || sources.oneVersion) return [];
  const drafts = await Promise.all(sources.members.map((member) => memberDraft(sources, member)));
  const named = namedFamilies(sources, drafts);
  const plain = highestIn(plainFamilies(sources));
  const tagged = await taggedMembers(sources, named, plain);
  const published = drafts.filter(({ skipped }) => skipped === undefined);
  if (!await declaresOneEach(sources)) {
    const hasTags = readableFamilies(sources).length > 0;
    if (tagged.length === 0 && (hasTags || !startsWithOneEach(published))) return [];
    const [only] = tagged;
    if (tagged.length === 1 && !plain && tagsStandForAll(sources, only, named.get(only)!, published)) {
      const { aliases, manifestVersions } = only;
      return [{ ...await draftAt(sources, ".", undefined), aliases, manifestVersions }];
    }
  }

  const untagged = published.filter((draft) => !tagged.includes(draft));
  const atPlain = untagged.filter((draft) => plain && (draft.path === "." || isInManifest(draft, plain)));
  const passedOver = await neverTagged(sources, untagged.filter((draft) => !atPlain.includes(draft)));
  const own = new Map(tagged.map((draft) => [draft, named.get(draft)!]));
  const packages = plain ? await assignPlainTags(sources, drafts, own, atPlain, plain) : drafts;
  // In a workspace of applications all are private, and the tags say which are released.
  const released = tagged.length > 0 ? tagged : drafts;
  const applications = published.length === 0 ? released : [];
  const withSkips = packages.map((draft): PackageDraft => {
    if (passedOver.some(({ path }) => path === draft.path)) return { ...draft, skipped: "never-tagged" };
    return applications.some(({ path }) => path === draft.path) ? { ...draft, skipped: undefined } : draft;
  });
  return await withRootChangelog(sources, withSkips);
}
