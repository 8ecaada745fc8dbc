// Whether a workspace with no config has one version for all its members, or one for each.
import { listFiles } from "../../git/files.ts";
import type { ChangeFiles } from "../change_files.ts";
import { readJson } from "../formats/json.ts";
import { matchPaths } from "../globs.ts";
import { byVersion, type ReleaseTag, type TagFamily } from "../tags.ts";
import { draftAt, type PackageDraft, type ProjectSources } from "./package.ts";
import { namedFamilies, plainFamilies, readableFamilies } from "./tag_owners.ts";
import { highestOf, isStated, precedes } from "./tag_scheme.ts";

/** What stands after the name in the tags of each ecosystem's own tools. */
const SEPARATORS: Readonly<Record<string, string>> = { npm: "@", deno: "@", cargo: "-v" };

/** A member that this many releases went by without a tag is not one that the project tags. */
const RELEASES_PASSED = 3;

const highestIn = (families: readonly TagFamily[]): ReleaseTag | undefined =>
  families.map(highestOf).sort(byVersion).at(-1);

async function memberDrafts(sources: ProjectSources, ignored: readonly string[]): Promise<PackageDraft[]> {
  const { members } = sources;
  const unwanted = matchPaths(members.map(({ name }) => name), ignored);
  return await Promise.all(members.map(async (member): Promise<PackageDraft> => {
    const unique = members.every((other) => other === member || other.name !== member.name);
    const name = unique || member.path === "." ? member.name : member.path;
    return {
      ...await draftAt(sources, member.path, name),
      usualPrefix: member.path === "."
        ? "v"
        : name.replace(/^[\w.]+:/, "") + (SEPARATORS[member.ecosystem] ?? "/v"),
      optIn: member.private ? "private" : unwanted.includes(member.name) ? "ignored" : undefined,
    };
  }));
}

async function declaresOneEach({ files, release }: ProjectSources): Promise<boolean> {
  const lerna = await readJson(files, files.find(".", "lerna.json"));
  return release.fixed.length > 0 || lerna.get("version").text === "independent";
}

/** Before the first tag, members have one version each if theirs differ, or if changesets manages them. */
function startsWithOneEach(published: readonly PackageDraft[], changes: ChangeFiles | undefined): boolean {
  const versions = new Set(published.flatMap(({ stated }) => stated[0]?.raw ?? []));
  return published.length > 1 && published.every(({ path }) => path !== ".") &&
    (versions.size > 1 || changes?.tool === "changesets");
}

/** Whether the only tags are one member's, as "tokio-1.4.0", and stand for all the others too. */
function tagsStandForAll(
  { members }: ProjectSources,
  tagged: PackageDraft,
  families: readonly TagFamily[],
  published: readonly PackageDraft[],
): boolean {
  const shared = ({ path }: PackageDraft): string | undefined =>
    members.find((member) => member.path === path)!.sharedVersion;
  const repeated = families.some(({ tags }) => tags.length > 1);
  const others = published.filter((each) => each !== tagged);
  return others.length > 0 &&
    others.every((each) =>
      shared(tagged) !== undefined && shared(each) === shared(tagged) ||
      repeated && isStated(each.stated, highestIn(families)!)
    );
}

/** Marks the members that were there for several releases and got no tag. */
async function markNeverTagged(
  sources: ProjectSources,
  drafts: readonly PackageDraft[],
  untagged: readonly PackageDraft[],
): Promise<PackageDraft[]> {
  const tags = readableFamilies(sources).flatMap(({ tags }) => tags).sort((a, b) => b.time - a.time);
  const earlier = [...new Set(tags.map(({ sha }) => sha))][RELEASES_PASSED - 1];
  const then = untagged.length > 0 && earlier ? await listFiles(sources.repository, earlier) : undefined;
  return drafts.map((draft) => {
    const manifest = sources.members.find(({ path }) => path === draft.path)?.manifest;
    return untagged.includes(draft) && then?.has(manifest!) ? { ...draft, optIn: "never-tagged" } : draft;
  });
}

/** The packages of a workspace. Empty if it is versioned as a whole, under tags that name no member. */
export async function detectedPackages(
  sources: ProjectSources,
  changes: ChangeFiles | undefined,
): Promise<PackageDraft[]> {
  if (sources.members.length === 0) return [];
  const drafts = await memberDrafts(sources, changes?.ignored ?? []);
  const named = namedFamilies(sources, drafts);
  const plain = highestIn(plainFamilies(sources));
  const published = drafts.filter(({ optIn }) => optIn === undefined);

  // A member whose version went on with the plain tags has left its own behind.
  const tagged: PackageDraft[] = [];
  for (const draft of drafts) {
    const own = highestIn(named.get(draft)!);
    if (own === undefined) continue;
    const follows = plain !== undefined && byVersion(own, plain) < 0 &&
      (draft.stated.length === 0 || isStated(draft.stated, plain));
    if (!follows || !await precedes(sources.repository, own, plain)) tagged.push(draft);
  }
  if (!await declaresOneEach(sources)) {
    const noTags = readableFamilies(sources).length === 0;
    if (tagged.length === 0 && !(noTags && startsWithOneEach(published, changes))) return [];
    if (tagged.length === 1 && plain === undefined) {
      const families = named.get(tagged[0])!;
      if (tagsStandForAll(sources, tagged[0], families, published)) {
        return [{
          ...await draftAt(sources, ".", undefined),
          aliases: tagged[0].aliases,
          stated: tagged[0].stated,
        }];
      }
    }
  }

  // In a workspace of applications all are private, and the tags say which are released.
  const all = published.length > 0
    ? drafts
    : drafts.map((draft) =>
      tagged.length === 0 || tagged.includes(draft) ? { ...draft, optIn: undefined } : draft
    );
  const untagged = published.filter((draft) => !tagged.includes(draft));
  const underPlain = untagged.filter(({ path, stated }) =>
    plain && (path === "." || isStated(stated, plain))
  );
  const marked = await markNeverTagged(sources, all, untagged.filter((draft) => !underPlain.includes(draft)));
  if (plain === undefined) return marked;

  // Own tags that go on from the last plain one mean that the workspace went over to one version each.
  const split = tagged.every((draft) =>
    named.get(draft)!.every(({ tags: [first] }) => first.time >= plain.time && byVersion(first, plain) > 0)
  );
  const root = drafts.find(({ path }) => path === ".");
  if (split && (root === undefined || tagged.includes(root))) return marked;
  if (underPlain.length === 1 && root === undefined) {
    return marked.map((draft) => draft === underPlain[0] ? { ...draft, usualPrefix: plain.prefix } : draft);
  }
  const whole = root ?? await draftAt(sources, ".", underPlain[0]?.name ?? ".");
  const newest = tagged.every((draft) => highestIn(named.get(draft)!)!.time < plain.time);
  if (underPlain.length === 0 && !newest) return marked;
  const rest = marked.filter((draft) => draft.path !== "." && !underPlain.includes(draft));
  return [{ ...whole, usualPrefix: plain.prefix }, ...rest];
}
