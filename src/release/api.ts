// The next version and the changelog, for the commands and the library alike. Nothing here prints or writes.
import type { Config } from "../config/config.ts";
import type { Repository } from "../git/git.ts";
import { resolveCommit } from "../git/repository.ts";
import { buildChangelog, type ChangelogData, changelogData } from "./changelog/build.ts";
import { findForge } from "./changelog/forge.ts";
import { createRenderer, TITLE } from "./changelog/render.ts";
import type { Unparsed } from "./commits/changes.ts";
import { readHistory, versionTags } from "./commits/history.ts";
import { type ChangelogRange, readRange } from "./commits/range.ts";
import { choosePackage, readSettings } from "./settings.ts";
import { decideVersion, type NextVersion, type VersionRequest } from "./versions/next.ts";

export type { ChangelogData, NextVersion };

export interface NextVersionOptions extends VersionRequest {
  /** Needed if the config has several packages. */
  readonly package?: string;
}

export interface ChangelogOptions extends ChangelogRange {
  /** Needed if the config has several packages. */
  readonly package?: string;
}

export interface ChangelogResult {
  readonly data: ChangelogData;
  /** Markdown, or what the config's template makes. */
  readonly text: string;
  /** The commits that were left out because they do not parse. */
  readonly unparsed: readonly Unparsed[];
}

export async function nextVersion(
  repository: Repository,
  config: Config,
  options: NextVersionOptions = {},
): Promise<NextVersion> {
  const settings = readSettings(config);
  const pkg = choosePackage(settings, options.package);
  const history = await readHistory(repository, settings, await resolveCommit(repository, "HEAD"));
  return await decideVersion(history, pkg, options);
}

export async function changelog(
  repository: Repository,
  config: Config,
  { package: name, ...range }: ChangelogOptions = {},
): Promise<ChangelogResult> {
  const settings = readSettings(config);
  const pkg = choosePackage(settings, name);
  const [history, forge] = await Promise.all([
    readRange(repository, settings, range),
    findForge(repository, settings),
  ]);

  // The notes of a pre-release are its own, even if the same commit was promoted later.
  const tags = versionTags(history, pkg);
  const asked = tags.find((tag) => tag.name === range.to);
  const wanted = tags.filter((tag) =>
    tag.commit !== asked?.commit || tag.version.compare(asked.version) <= 0
  );
  const log = buildChangelog(history, pkg, wanted, forge);
  const render = await createRenderer(settings, forge);
  const title = settings.changelog.template === undefined ? [TITLE] : [];
  return {
    data: changelogData(log),
    text: [...title, ...log.releases.map(render)].join("\n"),
    unparsed: log.unparsed,
  };
}
