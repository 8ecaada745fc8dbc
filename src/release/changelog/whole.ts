// Every release in a range, for the command and the library alike. Nothing here prints or writes.
import type { Config } from "../../config/config.ts";
import type { Repository } from "../../git/git.ts";
import type { Unparsed } from "../commits/changes.ts";
import { versionTags } from "../commits/history.ts";
import { type ChangelogRange, readRange } from "../commits/range.ts";
import { choosePackage, loadSettings } from "../settings.ts";
import { buildChangelog, type ChangelogData, changelogData } from "./build.ts";
import { createRenderer, TITLE } from "./render.ts";
import { settingWarnings } from "./warnings.ts";

export interface ChangelogOptions extends ChangelogRange {
  /** Needed if there are several packages. */
  readonly package?: string;
}

export interface ChangelogResult {
  readonly data: ChangelogData;
  /** Markdown, or what the config's template makes. */
  readonly text: string;
  /** The commits that were left out because they do not parse. */
  readonly unparsed: readonly Unparsed[];
  readonly warnings: readonly string[];
}

export async function changelog(
  repository: Repository,
  config: Config,
  { package: name, ...range }: ChangelogOptions = {},
): Promise<ChangelogResult> {
  const settings = await loadSettings(repository, config);
  const { pkg, warnings } = choosePackage(settings, name);
  const history = await readRange(repository, settings, range, [pkg]);
  const renderer = await createRenderer(history);

  // The notes of a pre-release are its own, even if the same commit was promoted later.
  const tags = versionTags(history, pkg);
  const asked = tags.find((tag) => tag.name === range.to);
  const wanted = tags.filter((tag) =>
    tag.commit !== asked?.commit || tag.version.compare(asked.version) <= 0
  );
  const log = buildChangelog(history, pkg, wanted, renderer);
  return {
    data: changelogData(log),
    text: [...renderer.templated ? [] : [TITLE], ...log.releases.map((each) => renderer.render(each))].join(
      "\n",
    ),
    unparsed: log.unparsed,
    warnings: [...warnings, ...await settingWarnings(repository, settings)],
  };
}
