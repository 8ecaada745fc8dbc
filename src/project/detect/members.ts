// Which members of a workspace take the version of the package around them.
import { tagPrefixChoice } from "../config/advice.ts";
import { ECOSYSTEMS } from "../ecosystems/all.ts";
import type { Member } from "../ecosystems/ecosystem.ts";
import { readFolderVersions } from "../version_files/file_versions.ts";
import { folderOf, foldersUp, pathFrom } from "../files.ts";
import type { Ambiguity } from "../package.ts";
import type { ProjectSources } from "../sources.ts";
import {
  coreOf,
  highestVersion,
  includesVersion,
  isOneBumpAbove,
  isSameVersion,
  parseVersion,
  type Version,
} from "../version.ts";
import { manifestVersionsIn } from "./draft.ts";
import type { TaggedDraft } from "./tagging.ts";

/** The version that a package's members are at. `published` are those of its published members, among `all`. */
async function commonVersion(
  { files, release }: ProjectSources,
  pkg: TaggedDraft,
  published: readonly Version[],
  all: readonly Version[],
): Promise<Version | undefined> {
  if (pkg.manifestVersions.length > 0) return pkg.manifestVersions[0];
  const tagged = new Set(pkg.tags.map(({ version }) => version.raw));
  const highestTagged = (versions: readonly Version[]): Version | undefined =>
    highestVersion(versions.filter(({ raw }) => tagged.has(raw)));
  // A private root's version, or a private member's, counts only if a tag has it.
  const ofRoot = await readFolderVersions(files, release, pkg.path);
  const released = highestTagged([...ofRoot.flatMap(({ text }) => parseVersion(text) ?? []), ...published]);
  if (published.length === 0) return released ?? highestTagged(all);

  // Members that are all ahead of the tags were raised together, and a private root was left behind.
  const [first] = published;
  const allAgree = published.every((each) => isSameVersion(each, first));
  if (allAgree && (released === undefined || first.compare(released) > 0)) return first;
  // One member is at the coming version, and another has stood still since an old release.
  const last = pkg.tags.at(-1)?.version;
  if (last !== undefined && !isSameVersion(released, last)) {
    const [coming] = published.filter((each) => each.compare(last) > 0).sort((a, b) => a.compare(b));
    if (coming !== undefined) return coming;
  }
  return released ?? highestVersion(published);
}

/** Where the members went on to versions of their own and no tags did, nothing says what a release is. */
function membersAheadAmbiguity(
  sources: ProjectSources,
  pkg: TaggedDraft,
  ahead: readonly Member[],
): Ambiguity | undefined {
  if (pkg.name !== undefined || sources.oneVersion || ahead.length === 0) return undefined;
  const globs = new Set(ahead.map(({ path }) => pathFrom(folderOf(path), "*")));
  return {
    question: `the members have versions of their own, and ${ahead[0].manifest} is ahead of the last tag, ` +
      pkg.tags.at(-1)!.name,
    choices: [{ packages: [...globs] }, tagPrefixChoice(pkg.tagPrefix)],
  };
}

export interface DividedMembers {
  readonly following: readonly Member[];
  /** The published ones that keep a version of their own. */
  readonly apart: readonly Member[];
  readonly ambiguity?: Ambiguity;
}

/** `packages` are the folders of all packages: a member belongs to the nearest around it. */
export async function divideMembers(
  sources: ProjectSources,
  pkg: TaggedDraft,
  packages: ReadonlySet<string>,
): Promise<DividedMembers> {
  const inside = sources.members.filter(({ path }) =>
    path !== pkg.path && foldersUp(path).find((folder) => packages.has(folder)) === pkg.path
  );
  const versions = new Map<Member, Version>();
  await Promise.all(inside.map(async (member) => {
    const [version] = await manifestVersionsIn(sources, member.path);
    if (version) versions.set(member, version);
  }));
  const versioned = inside.filter((member) => versions.has(member));
  if (versioned.length === 0) return { following: [], apart: [] };
  const published = versioned.filter((member) => !member.private);
  const versionsOf = (members: readonly Member[]): Version[] =>
    members.map((member) => versions.get(member)!);
  const common = await commonVersion(sources, pkg, versionsOf(published), versionsOf(versioned));

  // Where only changed members are raised, the others keep the version of an earlier release.
  const earlier = sources.release["bump-unchanged-members"] ? [] : pkg.tags.map(({ version }) => version);
  const accepted = common === undefined ? earlier : [common, ...earlier];
  // Once one member says that it shares a version, the others of its ecosystem keep their own.
  const sharing = new Set(
    inside.filter(({ sharedVersion }) => sharedVersion).map(({ ecosystem }) => ecosystem),
  );
  const declaring = ECOSYSTEMS.filter(({ name, declaresSharedVersion }) =>
    declaresSharedVersion && sharing.has(name)
  );
  const following = versioned.filter((member) => {
    const { ecosystem, sharedVersion } = member;
    if (declaring.some(({ name }) => name === ecosystem)) return sharedVersion !== undefined;
    const inheritsFromPackage = sharedVersion !== undefined && folderOf(sharedVersion) === pkg.path;
    return inheritsFromPackage || includesVersion(accepted, versions.get(member)!);
  });
  const apart = published.filter((member) => !following.includes(member));

  const last = pkg.tags.at(-1)?.version;
  const tagsFellBehind = last && common && coreOf(common).compare(coreOf(last)) > 0 &&
    !isOneBumpAbove(coreOf(common), last);
  const ahead = tagsFellBehind ? apart.filter((member) => versions.get(member)!.compare(last) > 0) : [];
  return { following, apart, ambiguity: membersAheadAmbiguity(sources, pkg, ahead) };
}
