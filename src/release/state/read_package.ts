// From a package's history, tags and files to its PackageState.
import { notesInChangelog } from "../../changelog/contents.ts";
import { type Changes, changesIn, type UnparsedCommit } from "../../history/changes.ts";
import { type History, type VersionTag, versionTags } from "../../history/history.ts";
import { versionsInChangelog } from "../../project/changelog/outline.ts";
import {
  type FileVersion,
  orIfBroken,
  readPackageVersions,
} from "../../project/version_files/file_versions.ts";
import { lastFullRelease, type Package } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { isDateVersion } from "../../project/tags.ts";
import {
  byVersion,
  includesVersion,
  isSameVersion,
  parseVersion,
  type Version,
} from "../../project/version.ts";
import { preReleaseName } from "../decide/pre_releases.ts";
import { readFooters } from "./footers.ts";
import { isListedIn } from "./listed_changes.ts";
import type { ChangesSince, NamedVersion, PackageState } from "./package_state.ts";

export interface PackageFiles {
  readonly versions: readonly FileVersion[];
  readonly changelogText: string;
}

export async function readPackageFiles(settings: ReleaseSettings, pkg: Package): Promise<PackageFiles> {
  const { project: { files }, release } = settings;
  const [versions, changelogText] = await Promise.all([
    readPackageVersions(files, release, pkg, pkg.tags.at(-1)?.version.raw),
    pkg.changelog === undefined ? "" : files.read(pkg.changelog).catch(orIfBroken("")),
  ]);
  return { versions, changelogText };
}

function changelogVersions(file: string, text: string, current: Version | undefined): FileVersion[] {
  // A changelog may have a section for each deployment's date beside the releases.
  const versions = versionsInChangelog(text, file)
    .filter((each) => !isDateVersion(each) || current === undefined || isDateVersion(current));
  // Higher numbers below the current release are from an earlier life, such as that of the project it forked from.
  const own = versions.findIndex((each) => isSameVersion(current, each));
  const relevant = own >= 0 ? versions.slice(0, own + 1) : versions;
  return relevant.map((version) => ({ file, text: version.raw, version, kind: "changelog" }));
}

function laterUnreadableTags(
  history: History,
  pkg: Package,
  current: VersionTag | undefined,
): NamedVersion[] {
  return pkg.unreadableTags.flatMap(({ name, sha, time }) => {
    const [, major, minor, patch = 0] = /(\d+)\.(\d+)(?:\.(\d+))?/.exec(name.replace(pkg.tagPrefix, ""))!;
    const version = parseVersion([major, minor, patch].map(Number).join("."));
    const commit = history.graph.find(sha);
    if (version === undefined || commit === undefined || !history.reachable[commit]) return [];
    const isLater = current === undefined || (commit !== current.commit && time >= current.time);
    return isLater ? { tag: name, version } : [];
  }).sort((a, b) => byVersion(b, a));
}

/** The changes up to the tip that a commit's ancestors lack, and all the commits that were walked for them. */
export function changesAfter(
  history: History,
  pkg: Package,
  start: number | undefined,
  tip = history.tip,
): Changes & { walked: number[] } {
  const released = history.graph.reach(start);
  const walked = history.graph.walk(tip, released.slice());
  return { ...changesIn(history, pkg, walked, (commit) => released[commit] === 1), walked };
}

function isOnFirstParentLine({ graph, tip }: History, commit: number): boolean {
  let at: number | undefined = tip;
  while (at !== undefined && at !== commit) at = graph.parents[at][0];
  return at === commit;
}

export interface PackageContext {
  readonly files: PackageFiles;
  /** The versions whose notes were copied here from another branch. */
  readonly copied: readonly Version[];
  /** Where the commits of a package without a tag begin to count, if not at the first. */
  readonly start: number | undefined;
  /** Whether a stable release of any package contains a commit. */
  isInStableRelease(commit: number): boolean;
}

/** The highest pre-release of each name above the base, lowest first. */
function activePreReleases(
  { graph }: History,
  tags: readonly VersionTag[],
  base: VersionTag | undefined,
): VersionTag[] {
  const above = base ? tags.slice(tags.indexOf(base) + 1) : tags;
  if (above.length === 0) return [];
  // A pre-release that a lower stable release came after was given up.
  const inBase = graph.reach(base?.commit);
  const active = above.filter(({ commit }) => !inBase[commit] || commit === base?.commit);
  return [...new Map(active.map((tag) => [preReleaseName(tag.version), tag])).values()].sort(byVersion);
}

/** `history` is the package's own. `withPastReleases` fills in `pastReleases`. */
export function readPackageState(
  history: History,
  pkg: Package,
  { files, copied, start, isInStableRelease }: PackageContext,
): { state: PackageState; unparsed: readonly UnparsedCommit[] } {
  const tags = versionTags(history, pkg);
  const base = lastFullRelease(pkg, tags);
  const preReleases = activePreReleases(history, tags, base);
  const current = preReleases.at(-1) ?? base;

  const copiedNotes = copied.map((version) =>
    pkg.changelog && notesInChangelog(files.changelogText, pkg.changelog, version.raw)
  ).join("\n");
  function since({ entries, hidden, commits, walked }: ReturnType<typeof changesAfter>): ChangesSince {
    const changes = [...entries, ...hidden];
    const copies = copiedNotes.trim() === "" ? [] : changes.filter(isListedIn(copiedNotes));
    return {
      changes,
      copies,
      hasCommits: commits.length > 0,
      footers: readFooters(history, pkg, walked, changes),
    };
  }

  const afterBase = changesAfter(history, pkg, base?.commit ?? start);
  const inChangelog = pkg.changelog
    ? changelogVersions(pkg.changelog, files.changelogText, current?.version)
    : [];
  const state: PackageState = {
    pkg,
    base: base && { tag: base.name, version: base.version },
    sinceBase: since(afterBase),
    preReleases: preReleases.map(({ name, version, commit }) => ({
      tag: name,
      version,
      since: since(changesAfter(history, pkg, commit)),
      isMerged: includesVersion(copied, version) || !isOnFirstParentLine(history, commit),
      isOvertaken: isInStableRelease(commit),
    })),
    fileVersions: [...files.versions, ...inChangelog]
      .flatMap(({ version, ...file }) => version ? { ...file, version } : [])
      .sort((a, b) => byVersion(b, a)),
    laterUnreadableTags: laterUnreadableTags(history, pkg, current),
    pastReleases: [],
    hasTaggedSiblings: history.settings.packages.some((other) => other !== pkg && other.tags.length > 0),
  };
  return { state, unparsed: afterBase.unparsed };
}
