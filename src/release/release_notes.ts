// The release that `changelog --release` names, and its notes.
import type { Config } from "../config/config.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { commitTime } from "../git/publish.ts";
import { layoutOf } from "../git/repository.ts";
import { FileEdits } from "../project/edits.ts";
import type { Version } from "../project/version.ts";
import { quoted } from "../text/wording.ts";
import { type History, packageHistory, type VersionTag, versionTags } from "../history/history.ts";
import type { Package } from "../project/package.ts";
import { choosePackage, type ChosenPackage, type ReleaseSettings } from "../project/settings.ts";
import { planRelease } from "./pipeline.ts";
import { tagsWithComing } from "./plan/changelogs.ts";
import { loadChangelogSettings } from "./settings.ts";
import { changelogData } from "../changelog/build.ts";
import type { ReleaseCause } from "../changelog/causes.ts";
import { updateChangelog } from "../changelog/file.ts";
import { parseReleaseHeading } from "../project/changelog/release_heading.ts";
import { markdownChangelog, notesInFile, renderLastRelease } from "../changelog/notes.ts";
import { changelogWarnings } from "../changelog/warnings.ts";
import { type ChangelogResult, readChangelogRange } from "./changelog.ts";

interface OneReleaseOptions {
  /** A version, a tag's name, "latest" or "next". */
  readonly release: string;
  readonly package?: string;
  /** JSON comes from history alone. */
  readonly format?: "markdown" | "json";
}

const NOTHING = { data: changelogData({ releases: [], unparsed: [] }), text: "", unparsed: [], warnings: [] };

/** A tag's name tells its package. */
function packageFor(settings: ReleaseSettings, { release, package: name }: OneReleaseOptions): ChosenPackage {
  const tagged = settings.packages.filter(({ tags, tagPrefix }) =>
    tags.some((tag) => tag.name === release) ||
    (release.startsWith(tagPrefix) && /^\d/.test(release.slice(tagPrefix.length)))
  );
  return name === undefined && tagged.length === 1
    ? { pkg: tagged[0], warnings: [] }
    : choosePackage(settings, name);
}

function parseReleaseFlag(given: string, { tags, tagPrefix }: Package): Version {
  const tag = tags.find(({ name }) => name === given);
  if (tag !== undefined) return tag.version;
  const title = (given.startsWith(tagPrefix) ? given.slice(tagPrefix.length) : given).replace(/^v/, "");
  const version = /^\d+\.\d+\.\d+\S*$/.test(title) ? parseReleaseHeading({ title, level: 1 }) : undefined;
  if (typeof version === "object") return version;
  throw new Failure(
    "usage",
    `--release takes a version such as 1.2.0, "latest" or "next", not ${quoted(given)}`,
  );
}

/** The package's tags up to that of a version, or up to the highest. A tag on another branch counts too. */
async function findRelease(
  history: History,
  pkg: Package,
  version: Version | undefined,
): Promise<[History, VersionTag[]]> {
  const tags = versionTags(history, pkg);
  const at = tags.findLastIndex((tag) => version === undefined || tag.version.compare(version) === 0);
  if (at >= 0) return [packageHistory(history, pkg), tags.slice(0, at + 1)];
  const elsewhere = pkg.tags.find((tag) => tag.version.raw === version?.raw);
  if (elsewhere && elsewhere.sha !== history.graph.shas[history.tip]) {
    const otherBranch = await readChangelogRange(history.settings, { to: elsewhere.sha }, [pkg]);
    return await findRelease(otherBranch, pkg, version);
  }
  const latest = tags.at(-1);
  const advice = latest ? `the latest is ${latest.version.raw}` : 'try "--release next"';
  throw new Failure("state", `there is no release ${version?.raw ?? "yet"}; ${advice}`);
}

/** With "next" and no release due, the result is empty. */
export async function oneRelease(
  repository: Repository,
  config: Config,
  options: OneReleaseOptions,
): Promise<ChangelogResult> {
  const settings = await loadChangelogSettings(repository, config);
  const { pkg, warnings } = packageFor(settings, options);
  const { root } = await layoutOf(repository);
  const edits = root === undefined || options.format === "json" ? undefined : new FileEdits(root);
  const fromFile = (version: string): string | undefined => edits && notesInFile(edits, pkg, version);

  const given = /^(?:latest|next)$/.test(options.release)
    ? undefined
    : parseReleaseFlag(options.release, pkg);
  // This needs no history, and so serves a shallow clone, and a version that is not tagged yet.
  const written = given && fromFile(given.raw);
  if (written !== undefined) return { ...NOTHING, text: written, warnings };

  let history: History;
  let tags: VersionTag[];
  let causes: readonly ReleaseCause[] = [];
  if (options.release === "next") {
    const plan = await planRelease(settings, { chosen: [pkg], purpose: "one package" });
    const release = plan.releases.find((each) => each.pkg === pkg);
    warnings.push(...plan.warnings);
    if (release === undefined) {
      const unparsed = plan.state.unparsed.get(pkg) ?? [];
      return { ...NOTHING, unparsed, warnings: [...warnings, "no release is due"] };
    }
    history = plan.state.histories.get(pkg)!;
    causes = release.decision.causes;
    tags = tagsWithComing(history, release, await commitTime(repository));
    if (edits && markdownChangelog(edits, pkg)) await updateChangelog(edits, history, pkg, tags, causes);
  } else {
    warnings.push(...await changelogWarnings(settings));
    [history, tags] = await findRelease(await readChangelogRange(settings, {}, [pkg]), pkg, given);
  }

  const { log, notes } = await renderLastRelease(history, pkg, tags, causes);
  const text = fromFile(tags.at(-1)!.version.raw) ?? notes;
  return { data: changelogData(log), text, unparsed: log.unparsed, warnings };
}
