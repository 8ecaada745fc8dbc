// Files that no ecosystem and no config knows of, though earlier releases gave them their versions.
import { groupBy } from "../../group_by.ts";
import { filesChangingLines, readFilesAt } from "../../git/files.ts";
import { versionTags } from "../../history/history.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import { filesAt, folderOf, foldersUp } from "../../project/files.ts";
import { isChangelogName, isLockFileName, isProductPath } from "../../project/globs.ts";
import { manifestEcosystem, manifestPlaces } from "../../project/version_files/manifests.ts";
import { isOnePackage, type Package } from "../../project/package.ts";
import { currentRelease } from "../state/package_state.ts";
import type { ReleaseState } from "../state/state.ts";
import type { PlannedRelease } from "./releases.ts";

export interface BumpedFiles {
  /** The folders of manifests that took the last version, such as that of an npm wrapper around a Rust program. */
  readonly manifestFolders: readonly string[];
  /** The rest, whose text cannot be changed without a pattern. */
  readonly others: readonly string[];
}

interface PastVersion {
  readonly version: string;
  readonly sha: string;
}

const MOST_FILES = 200;
const MOST_LINES = 200;
/** How far back to look, for all released packages together. */
const MOST_RELEASES = 100;
const LEAST_RELEASES_EACH = 4;
const VERSION = /(?<![\d.])\d+\.\d+\.\d+(?:-[a-z]+(?:\.?\d+)?)?(?!\.?\d)/gi;

/** The package's releases up to its current one, oldest first. */
function pastVersions(
  { history }: ReleaseState,
  { pkg, decision }: PlannedRelease,
  most: number,
): PastVersion[] {
  const current = currentRelease(decision.state)?.version;
  if (current === undefined) return [];
  const tagged = new Set(pkg.tags.map(({ name }) => name));
  const untagged = versionTags(history, pkg).filter(({ name }) => !tagged.has(name))
    .map(({ version, commit }) => ({ version, sha: history.graph.shas[commit] }));
  const past = [...pkg.tags.slice(-most * 2), ...untagged].filter(({ version }) =>
    version.compare(current) <= 0
  );
  return past.slice(-most).map(({ version, sha }) => ({ version: version.raw, sha }));
}

/** A line of a file that holds one of the past versions, and the index of that version. */
interface VersionLine {
  readonly path: string;
  readonly line: string;
  readonly at: number;
  readonly past: readonly PastVersion[];
}

function findVersionLines(path: string, text: string, past: readonly PastVersion[]): VersionLine[] {
  const indexes = new Map(past.map(({ version }, at) => [version, at]));
  const found: VersionLine[] = [];
  for (const { 0: written, index } of text.matchAll(VERSION)) {
    // "shop-1.2.3-linux.zip" holds the stable version.
    const at = indexes.get(written) ?? indexes.get(written.split("-")[0]);
    // The oldest version has none before it to compare with.
    if (at === undefined || at === 0) continue;
    const end = text.indexOf("\n", index);
    const line = text.slice(text.lastIndexOf("\n", index) + 1, end < 0 ? undefined : end).replace(/\r$/, "");
    found.push({ path, line, at, past });
    if (found.length === MOST_LINES) break;
  }
  return found;
}

/**
 * The lines that had the version before at that version's tag. One step may be chance, as with a
 * dependency's version, so a line that has fallen behind must have made two.
 */
async function keptInStep(
  { settings }: ReleaseState,
  versionLines: readonly VersionLine[],
): Promise<VersionLine[]> {
  const stepsOf = ({ at, past }: VersionLine): PastVersion[] =>
    past.slice(Math.max(0, at - (at === past.length - 1 ? 1 : 2)), at);
  const names = versionLines.flatMap((each) => stepsOf(each).map(({ sha }) => `${sha}:${each.path}`));
  const texts = await readFilesAt(settings.repository, [...new Set(names)]);
  const lines = new Map([...texts].map(([name, text]) => [name, new Set(text.split(/\r?\n/))]));
  return versionLines.filter((versionLine) => {
    const { path, line, at, past } = versionLine;
    return stepsOf(versionLine).every(({ sha, version }) => {
      const then = lines.get(`${sha}:${path}`);
      return then?.has(line.replaceAll(past[at].version, version)) && !then.has(line);
    });
  });
}

async function isOwnManifest({ settings }: ReleaseState, { path, at, past }: VersionLine): Promise<boolean> {
  const now = await manifestPlaces(settings.project.files, path)?.catch(orIfBroken([]));
  if (!now?.some(({ text }) => text === past[at].version) || !isProductPath(folderOf(path))) return false;
  const before = await filesAt(settings.repository, past[at - 1].sha);
  const then = await manifestPlaces(before, path)!.catch(orIfBroken([]));
  return then.some(({ text }) => text === past[at - 1].version);
}

/** The files that may have been kept in step: those that hold the last version, and those of the tagged commits. */
async function findCandidates(
  { settings: { repository, project, packages } }: ReleaseState,
  pasts: ReadonlyMap<Package, readonly PastVersion[]>,
): Promise<Map<Package, string[]>> {
  const [first] = pasts.values();
  const [holding, changed] = await Promise.all([
    isOnePackage(packages) ? project.files.containing(first.at(-1)!.version) : [],
    filesChangingLines(
      repository,
      [...pasts.values()].flatMap((past) => past.slice(1).map(({ sha }) => sha)),
    ),
  ]);
  // Changelogs and lock files hold many versions, and have their own rules.
  const paths = [...new Set([...holding, ...[...changed.values()].flat()])]
    .filter((path) =>
      !isChangelogName(path) && !isLockFileName(path) &&
      project.files.source.tracked.get(path)?.kind === "file"
    );
  const owners = new Map(packages.map((pkg) => [pkg.path, pkg]));
  return groupBy(paths, (path) => owners.get(foldersUp(path).find((folder) => owners.has(folder)) ?? "")!);
}

export async function findBumpedFiles(
  state: ReleaseState,
  releases: readonly PlannedRelease[],
): Promise<BumpedFiles> {
  const { project: { files }, release, packages } = state.settings;
  const most = Math.max(LEAST_RELEASES_EACH, Math.floor(MOST_RELEASES / releases.length));
  const pasts = new Map(
    releases.map((each) => [each.pkg, pastVersions(state, each, most)] as const).filter(([, past]) =>
      past.length > 1
    ),
  );
  if (pasts.size === 0 || !release["detect-files"]) return { manifestFolders: [], others: [] };
  const candidates = await findCandidates(state, pasts);
  const seen = await Promise.all(
    [...pasts].flatMap(([pkg, past]) =>
      (candidates.get(pkg) ?? []).slice(0, MOST_FILES).map(async (path) =>
        // A file that is too large or broken is no reason to stop a release that would not change it.
        findVersionLines(path, await files.read(path).catch(orIfBroken("")), past)
      )
    ),
  );

  const [manifestFolders, others] = [new Set<string>(), new Set<string>()];
  for (const found of await keptInStep(state, seen.flat())) {
    const { path, at, past } = found;
    // A member's manifest is updated, or named, along with the other members'.
    const isMember = packages[0].members.some((member) => member.path === folderOf(path));
    if (isMember && manifestEcosystem(path) !== undefined) continue;
    // Only where the repository has one version is it plain whose version a manifest holds.
    const isCurrent = isOnePackage(packages) && at === past.length - 1;
    if (isCurrent && await isOwnManifest(state, found)) manifestFolders.add(folderOf(path));
    else others.add(path);
  }
  return { manifestFolders: [...manifestFolders], others: [...others].sort() };
}
