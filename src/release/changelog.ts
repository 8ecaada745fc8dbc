// The changelog of a range of commits, printed or written, for the command and the library alike.
import { buildChangelog, type ChangelogData, changelogData } from "../changelog/build.ts";
import { updateChangelog } from "../changelog/file.ts";
import { createRenderer, TITLE } from "../changelog/render.ts";
import { changelogWarnings } from "../changelog/warnings.ts";
import type { Config } from "../config/config.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { workingRoot } from "../git/repository.ts";
import type { UnparsedCommit } from "../history/changes.ts";
import { type History, packageHistory, versionTags } from "../history/history.ts";
import { type ChangelogRange, readRangeHistory } from "../history/range.ts";
import { writeAtomically } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { FileEdits } from "../project/edits.ts";
import { checkEdits } from "./apply/check_edits.ts";
import type { Package } from "../project/package.ts";
import { choosePackage, choosePackages, type ReleaseSettings } from "../project/settings.ts";
import { loadChangelogSettings } from "./settings.ts";
import { findBranchRule } from "./branches.ts";
import { findBranchName } from "./state/branch_name.ts";
import { withReleasesElsewhere } from "./state/read_packages.ts";
import { findUntaggedVersions, untaggedReleases } from "./state/untagged.ts";

export interface ChangelogOptions extends ChangelogRange {
  /** Needed if there are several packages. */
  readonly package?: string;
}

export interface ChangelogResult {
  readonly data: ChangelogData;
  /** Markdown, or what the config's template makes. */
  readonly text: string;
  /** The commits that were left out because they do not parse. */
  readonly unparsed: readonly UnparsedCommit[];
  readonly warnings: readonly string[];
}

/** The history of a range. Up to HEAD, the releases that have no tag on this branch count as tagged. */
export async function readChangelogRange(
  settings: ReleaseSettings,
  range: ChangelogRange,
  packages: readonly Package[],
): Promise<History> {
  const { head } = settings.project;
  if (range.to !== undefined || head === undefined) {
    return await readRangeHistory(settings, range, packages, []);
  }
  const untagged = await findUntaggedVersions(settings, packages, head);
  const history = await readRangeHistory(settings, range, packages, untaggedReleases(untagged));
  const name = await findBranchName(settings);
  const branch = name === undefined ? undefined : findBranchRule(settings.release, name);
  return await withReleasesElsewhere(history, packages, { untagged, branch });
}

export async function changelog(
  repository: Repository,
  config: Config,
  { package: name, ...range }: ChangelogOptions = {},
): Promise<ChangelogResult> {
  const settings = await loadChangelogSettings(repository, config);
  const { pkg, warnings } = choosePackage(settings, name);
  const history = await readChangelogRange(settings, range, [pkg]);
  const renderer = await createRenderer(history);

  // The notes of a pre-release are its own, even if the same commit was promoted later.
  const tags = versionTags(history, pkg);
  const asked = tags.find((tag) => tag.name === range.to);
  const wanted = tags.filter((tag) =>
    tag.commit !== asked?.commit || tag.version.compare(asked.version) <= 0
  );
  const log = buildChangelog(history, pkg, wanted, renderer);
  const sections = log.releases.map((release) => renderer.render(release));
  return {
    data: changelogData(log),
    text: (renderer.templated ? sections : [TITLE, ...sections]).join("\n"),
    unparsed: log.unparsed,
    warnings: [...warnings, ...await changelogWarnings(settings)],
  };
}

/** Updates the changelog of the package, or of each. Returns the paths of the files that changed. */
export async function writeChangelogs(
  repository: Repository,
  config: Config,
  options: ChangelogOptions,
): Promise<{ written: string[]; unparsed: UnparsedCommit[]; warnings: readonly string[] }> {
  const settings = await loadChangelogSettings(repository, config);
  const packages = choosePackages(settings, options.package);
  if (packages.every(({ changelog }) => changelog === undefined)) {
    throw new Failure(
      "config",
      "there is no changelog to write, since the config turns it off or its file only points elsewhere; " +
        "name one in changelog.file",
    );
  }
  const edits = new FileEdits(await workingRoot(repository));
  const history = await readChangelogRange(settings, options, packages);
  const unparsed = [];
  for (const pkg of packages) {
    unparsed.push(await updateChangelog(edits, packageHistory(history, pkg), pkg, versionTags(history, pkg)));
  }
  const changed = await checkEdits(repository, edits.root, edits.list(), { forCommit: false });
  for (const { path, after } of changed) writeAtomically(join(edits.root, path), after);
  return {
    written: changed.map(({ path }) => path),
    unparsed: unparsed.flat(),
    warnings: await changelogWarnings(settings),
  };
}
