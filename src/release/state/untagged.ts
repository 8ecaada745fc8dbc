// Versions that the files or the changelog hold and no tag on this branch does, each with the commit that
// introduced it.
import { groupBy } from "../../group_by.ts";
import { commitsChanging, type FileCommit } from "../../git/file_history.ts";
import { findLastTags, type LastTags } from "../../history/last_tags.ts";
import { isReleaseMessage, namesTag } from "../../history/release_commit.ts";
import { isTagged, type Package, type Release } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { type ReleaseTag, tagName } from "../../project/tags.ts";
import { byVersion, includesVersion, isStable, type Version } from "../../project/version.ts";
import { type CommittedVersions, CommittedVersionsReader } from "./committed_versions.ts";

export interface UntaggedVersion extends Pick<Release, "pkg" | "version" | "tag"> {
  /** The first commit whose version files and changelog both hold it. Undefined if none since the last tag does. */
  readonly commit: FileCommit | undefined;
  /** The highest tag on this branch. */
  readonly base: ReleaseTag | undefined;
  /** A release commit introduced it, and not an edit by hand. */
  readonly isReleaseCommit: boolean;
  /** Its tag exists on another branch, so this one has a squash, a rebase or a cherry-pick of that release. */
  readonly isCopy: boolean;
  /** Why it may be no release at all, and so is not to be tagged. */
  readonly skipReason: string | undefined;
}

interface Candidate extends Pick<UntaggedVersion, "pkg" | "version" | "base"> {
  /** What the commit at which it was seen says. */
  readonly seen: CommittedVersions;
  /** It is below a later release, so it counts only if a release commit introduced it. */
  readonly isEarlier: boolean;
}

/** An entry of a generated changelog ends with its commit's hash, as it is or as a link. */
const CITES_COMMIT = /[([][\da-f]{7,40}[)\]]/;

const tagFor = ({ pkg, version }: Candidate): string => tagName(pkg, version.raw);

/** The distinct versions above the base, highest first. */
function above(base: ReleaseTag | undefined, versions: readonly Version[]): Version[] {
  const higher = versions.filter((version) => base === undefined || version.compare(base.version) > 0);
  return [...new Map(higher.map((version) => [version.raw, version])).values()].sort((a, b) => b.compare(a));
}

/** A version that has a section in the changelog is complete only once the version files have it too. */
function hasVersion({ files, inFiles, sections }: CommittedVersions, { version, seen }: Candidate): boolean {
  if (!includesVersion(seen.sections, version)) return includesVersion(inFiles, version);
  const filesAgree = includesVersion(inFiles, version) || !files.some((file) => file.version);
  return filesAgree && includesVersion(sections, version);
}

async function introduces(
  reader: CommittedVersionsReader,
  commit: FileCommit,
  candidate: Candidate,
): Promise<boolean> {
  if (!hasVersion(await reader.at(commit.sha, candidate.pkg), candidate)) return false;
  const parents = await Promise.all(commit.parents.map((parent) => reader.at(parent, candidate.pkg)));
  return !parents.some((parent) => hasVersion(parent, candidate));
}

/** The newest one, since a release may have been reverted and made again. */
async function findIntroducingCommit(
  reader: CommittedVersionsReader,
  candidate: Candidate,
): Promise<FileCommit | undefined> {
  const { pkg, seen, base, version } = candidate;
  if (base && hasVersion(await reader.at(base.sha, pkg), candidate)) return undefined;
  const paths = new Set(seen.files.map(({ file }) => file));
  if (seen.changelog !== undefined) paths.add(seen.changelog);
  // Looking at each commit is slow, so git first picks those whose diff has the version's number.
  for (const number of [`${version.major}.${version.minor}`, undefined]) {
    const range = { to: seen.sha, from: base?.sha, paths: [...paths], number };
    for (const commit of await commitsChanging(reader.settings.repository, range)) {
      if (await introduces(reader, commit, candidate)) return commit;
    }
  }
  return undefined;
}

/** Whether the commit wrote the version's section as a release does, whatever a squash made of its message. */
async function wroteGeneratedNotes(
  reader: CommittedVersionsReader,
  { sha, parents }: FileCommit,
  { pkg, version }: Candidate,
): Promise<boolean> {
  const [after, before] = await Promise.all([reader.at(sha, pkg), reader.at(parents[0], pkg)]);
  const notes = after.notes(version);
  // A package that is moved in from another repository brings its old changelog along.
  const isImported = before.files.length === 0 && after.files.length > 0;
  if (notes === undefined || isImported) return false;
  if (CITES_COMMIT.test(notes)) return true;
  // A forced release may have no entries, and a template need not cite commits.
  const citesNothing = notes === "" || reader.settings.changelog.template !== undefined;
  return citesNothing && !includesVersion([...before.sections, ...before.inFiles], version);
}

async function isReleaseCommit(
  reader: CommittedVersionsReader,
  commit: FileCommit,
  introduced: readonly Candidate[],
): Promise<boolean> {
  if (commit.parents.length === 0) return false;
  if (isReleaseMessage(commit.message, reader.settings.release.message)) return true;
  return (await Promise.all(introduced.map((each) => wroteGeneratedNotes(reader, commit, each)))).includes(
    true,
  );
}

/** For a version that no release commit introduced. */
async function findSkipReason(
  reader: CommittedVersionsReader,
  commit: FileCommit | undefined,
  { pkg, version, seen }: Candidate,
): Promise<string | undefined> {
  if (commit === undefined) {
    return "no commit since the last tag put it in both the version files and the changelog";
  }
  if (pkg.tags.length === 0 && pkg.unreadableTags.length > 0) {
    return `it would not follow tags such as ${pkg.unreadableTags.at(-1)!.name}`;
  }
  if (includesVersion(seen.sections, version)) return undefined;
  const isNew = commit.parents.length === 0 || (await reader.at(commit.parents[0], pkg)).files.length === 0;
  if (isNew) return "the package started with it, and has had no release";
  if (seen.sections.length > 0) return `it was set by hand, and ${seen.changelog} has no section for it`;
}

/**
 * The version before a release commit may lack its tag too. With the changelog off, or once a stable release has
 * taken over a pre-release's section, only the commit's parent still shows it.
 */
async function findEarlierCandidate(
  reader: CommittedVersionsReader,
  commit: FileCommit,
  { pkg, base, version: later }: Candidate,
): Promise<Candidate[]> {
  const seen = await reader.at(commit.parents[0], pkg);
  const versions = pkg.changelog === undefined ? seen.inFiles : seen.sections;
  const version = above(base, versions).find((each) => each.compare(later) < 0);
  return version ? [{ pkg, base, version, seen, isEarlier: true }] : [];
}

/** Finds the commit of the first candidate, and with it that of all others that the same commit introduced. */
async function resolveFirst(
  reader: CommittedVersionsReader,
  [first, ...others]: readonly Candidate[],
): Promise<{ found: UntaggedVersion[]; pending: Candidate[] }> {
  const commit = await findIntroducingCommit(reader, first);
  const isIntroduced = commit
    ? await Promise.all(others.map((each) => introduces(reader, commit, each)))
    : [];
  const introduced = [first, ...others.filter((_, at) => isIntroduced[at])];
  const pending = others.filter((_, at) => !isIntroduced[at]);
  const isRelease = commit !== undefined && await isReleaseCommit(reader, commit, introduced);

  const found: UntaggedVersion[] = [];
  for (const candidate of introduced) {
    const { pkg, base, version, isEarlier } = candidate;
    const tag = tagFor(candidate);
    // With no tag at all, an earlier release is the project's past, unless its commit names the very tag.
    if (isEarlier && !(isRelease && (base || namesTag(commit.message, tag)))) continue;
    const untagged = { pkg, version, tag, commit, base, isCopy: isTagged(pkg, version) };
    // A squash of two release commits.
    if (introduced.some((other) => other.pkg === pkg && other.version.compare(version) > 0)) {
      found.push({ ...untagged, isReleaseCommit: false, skipReason: "the same commit has a later version" });
    } else if (isRelease) {
      found.push({ ...untagged, isReleaseCommit: true, skipReason: undefined });
      pending.push(...await findEarlierCandidate(reader, commit, candidate));
    } else {
      found.push({
        ...untagged,
        isReleaseCommit: false,
        skipReason: await findSkipReason(reader, commit, candidate),
      });
    }
  }
  return { found, pending };
}

function candidatesAtHead(
  pkg: Package,
  seen: CommittedVersions,
  { highest: base, stable: stableBase }: LastTags,
  byHand: boolean,
): Candidate[] {
  // With no tag at all, the lower sections are the project's past.
  const sections = above(base, seen.sections).slice(0, base ? undefined : 1);
  const filesCount = byHand || pkg.changelog === undefined;
  const versions = above(base, filesCount ? [...sections, ...seen.inFiles] : sections);
  // Channels do not sort against each other, so a pre-release's tag hides no lower one that is waiting.
  const onOtherChannel = above(stableBase, base === stableBase ? [] : seen.inFiles)
    .filter((version) =>
      !isStable(version) && !includesVersion(versions, version) && !isTagged(pkg, version)
    );
  return [
    ...versions.map((version) => ({ pkg, base, version, seen, isEarlier: false })),
    ...onOtherChannel.map((version) => ({ pkg, base: stableBase, version, seen, isEarlier: true })),
  ];
}

/**
 * Each package's versions come lowest first. A release commit always writes the changelog's section, so the
 * version files alone count only with `byHand`.
 */
export async function findUntaggedVersions(
  settings: ReleaseSettings,
  packages: readonly Package[],
  head: string,
  { byHand = false, lastTags = findLastTags(settings.repository, packages, head) } = {},
): Promise<UntaggedVersion[]> {
  const reader = new CommittedVersionsReader(settings);
  const [bases, atHead] = await Promise.all([
    lastTags,
    Promise.all(packages.map((pkg) => reader.at(head, pkg))),
  ]);
  let queue = packages.flatMap((pkg, at) => candidatesAtHead(pkg, atHead[at], bases[at], byHand));
  const byTag = new Map<string, UntaggedVersion>();
  while (queue.length > 0) {
    const { found, pending } = await resolveFirst(reader, queue);
    for (const each of found) byTag.set(each.tag, each);
    queue = [...groupBy(pending, tagFor)].flatMap(([tag, [first]]) => byTag.has(tag) ? [] : first);
  }
  const byPackage = groupBy(byTag.values(), ({ pkg }) => pkg);
  return packages.flatMap((pkg) => byPackage.get(pkg)?.sort(byVersion) ?? []);
}

/** Those that a release commit introduced, and that only wait for their tags. Until then they count as tagged. */
export function untaggedReleases(versions: readonly UntaggedVersion[]): Release[] {
  return versions.flatMap(({ pkg, version, tag, commit, isReleaseCommit, isCopy }) =>
    commit && isReleaseCommit && !isCopy ? { pkg, version, tag, sha: commit.sha, time: commit.time } : []
  );
}
