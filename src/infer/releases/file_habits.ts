// Settings that might make a replay's files and tags agree with those of the real releases.
import { isOnePackage } from "../../project/package.ts";
import { readFilesAt } from "../../git/files.ts";
import { foldersUp } from "../../project/files.ts";
import { manifestPlaces } from "../../project/version_files/manifests.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { tagFormatOf } from "../../project/tags.ts";
import { changelogPaths } from "../../release/plan/changelogs.ts";
import type { BumpedFile } from "../../release/replay/bumps_made.ts";
import type { Replay } from "../../release/replay/replay.ts";
import { counted, firstFew } from "../../text/wording.ts";
import type { ProposedSetting } from "./choices.ts";
import { matchesPattern, versionPatterns } from "./version_pattern.ts";

/** Each proposal is some choices that are tried together. */
export type Proposer = (
  settings: ReleaseSettings,
  replays: readonly Replay[],
) => Promise<ProposedSetting[][]> | ProposedSetting[][];

const choice = (section: string, key: string, value: unknown, why: string): ProposedSetting => ({
  section,
  key,
  value,
  why,
});

const changelogsOf = ({ plan }: Replay): string[] =>
  plan?.releases.flatMap((each) => changelogPaths(plan.state.settings, each)) ?? [];

/** "v1.2.3-linux" is no pre-release if every tag ends so. */
const suffixes: Proposer = ({ packages: [pkg, another] }) => {
  const [word, ...others] = new Set(
    pkg.tags.slice(-3).map(({ version }) => version.raw.replace(/^[\d.]+/, "")),
  );
  if (another || pkg.tags.length < 2 || others.length > 0 || !/^-[a-z][a-z\d-]*$|^\+/i.test(word)) return [];
  const inTags = [choice("release", "tag-format", tagFormatOf(pkg) + word, `Every tag ends in "${word}".`)];
  const inVersions = [choice("release", "version-suffix", word.slice(1), `Every version ends in "${word}".`)];
  return word.startsWith("-") ? [inTags, inVersions] : [inTags];
};

const extraTags: Proposer = ({ packages }, [{ release }]) => {
  const [[, { version }]] = release.tags;
  const formats = release.companionTags.map((name) => `${name.slice(0, -version.raw.length)}{version}`);
  const isNew = formats.some((format) => !packages[0].extraTags.includes(format));
  return isNew && packages.length === 1
    ? [[choice("release", "extra-tags", formats, "Each release got these tags too.")]]
    : [];
};

const onlyTags: Proposer = ({ release }, replays) => {
  const changesFiles = replays[0].release.bumps.length > 0;
  if (changesFiles === release.commit) return [];
  const why = changesFiles
    ? "Releases changed files."
    : "Releases changed no file: each only tagged a commit.";
  return [[choice("release", "commit", changesFiles, why)]];
};

const changelogs: Proposer = ({ packages }, replays) => {
  const proposals: ProposedSetting[][] = [];
  const missed = replays.flatMap(({ release, missing }) =>
    release.bumps.filter(({ path, lines }) => lines.length === 0 && missing.includes(path))
  );
  const [newest] = missed;
  if (newest && (isOnePackage(packages) || newest.path.startsWith(`${newest.pkg.path}/`))) {
    const path = newest.pkg.path === "." ? newest.path : newest.path.slice(newest.pkg.path.length + 1);
    proposals.push([choice("changelog", "file", path, "Releases added their notes to this file.")]);
  }
  if (replays.some((replay) => changelogsOf(replay).some((path) => replay.extra.includes(path)))) {
    proposals.push([choice("changelog", "file", false, "Releases added nothing to a changelog.")]);
  }
  return proposals;
};

const fewerFiles: Proposer = ({ packages, project }, replays) => {
  const extra = new Set(
    replays.flatMap((replay) => replay.extra.filter((path) => !changelogsOf(replay).includes(path))),
  );
  const leftAlone = [...extra].filter((path) =>
    project.files.isTracked(path) &&
    !replays.slice(0, 3).some(({ release }) => release.changedFiles.has(path))
  );
  const why = "Members without changes kept their version.";
  return [
    ...extra.size > 0 && packages[0].members.length > 0
      ? [[choice("release", "bump-unchanged-members", false, why)]]
      : [],
    ...leftAlone.length > 0
      ? [[choice("release", "exclude-files", leftAlone.sort(), "Releases did not change these.")]]
      : [],
  ];
};

const fewerDependents: Proposer = (_, replays) => {
  if (!replays.some(({ tags, made }) => made.length > tags.length)) return [];
  return [
    [choice(
      "release",
      "dev-dependencies",
      false,
      "A dev dependency's release did not release its dependents.",
    )],
    [choice(
      "release",
      "raise-ranges",
      false,
      "Dependents were released only when a range excluded the new version.",
    )],
  ];
};

const MOST_PATTERNS = 6;

/** The entries of `release.files` for a file that took the version. None if today's file does not fit them. */
async function entriesFor(
  { repository, project: { files } }: ReleaseSettings,
  bump: BumpedFile,
): Promise<unknown[]> {
  const { path, commit, lines } = bump;
  if (!files.isTracked(path)) return [];
  const places = await manifestPlaces(files, path, { listed: true })?.catch(orIfBroken([]));
  const isVersionLine = lines.length === 1 && /^\W*version\W+\d/i.test(lines[0].text);
  if (isVersionLine && places?.some(({ role }) => role === undefined)) return [path];
  const then = (await readFilesAt(repository, [`${commit}:${path}`])).get(`${commit}:${path}`)!;
  const today = await files.read(path).catch(orIfBroken(""));
  const patterns = versionPatterns(then, lines).filter((pattern) => matchesPattern(pattern, today));
  return patterns.slice(0, MOST_PATTERNS).map((pattern) => ({ path, pattern }));
}

const moreFiles: Proposer = async (settings, replays) => {
  const folders = new Set(settings.packages.map(({ path }) => path));
  const missed = replays.flatMap(({ release, missing }) =>
    release.bumps.filter(({ path, lines }) => lines.length > 0 && missing.includes(path))
  );
  const choices: ProposedSetting[] = [];
  for (const path of new Set(missed.map((bump) => bump.path))) {
    const bumps = missed.filter((bump) => bump.path === path);
    // Each of `release.files` belongs to the package around it.
    const owner = foldersUp(path).find((folder) => folders.has(folder)) ?? settings.packages[0].path;
    const isHabit = bumps.length > 1 ||
      replays.slice(0, 2).some(({ release }) => release.bumps.includes(bumps[0]));
    const entries = isHabit && bumps.every(({ pkg }) => pkg.path === owner)
      ? await entriesFor(settings, bumps[0])
      : [];
    const releases = replays.filter(({ missing }) => missing.includes(path)).map(({ tags }) => tags[0]);
    const why = `Its version was updated in ${
      releases.length > 2 ? counted(releases.length, "release") : firstFew(releases)
    }.`;
    if (entries.length > 0) choices.push(choice("release", "files", entries, why));
  }
  // If one file spoils the lot, the others are tried on their own.
  return choices.length > 1
    ? [choices, ...choices.slice(0, MOST_PATTERNS).map((each) => [each])]
    : choices.map((each) => [each]);
};

export const TAG_HABITS: readonly Proposer[] = [suffixes, extraTags];
export const FILE_HABITS: readonly Proposer[] = [
  fewerDependents,
  onlyTags,
  changelogs,
  moreFiles,
  fewerFiles,
];
