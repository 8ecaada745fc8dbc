// The changelog as a file in the working tree.
import { Failure } from "../failure.ts";
import type { UnparsedCommit } from "../history/changes.ts";
import { type History, type VersionTag, versionTags } from "../history/history.ts";
import type { FileEdits } from "../project/edits.ts";
import type { ProjectFiles } from "../project/files.ts";
import type { Package } from "../project/package.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { buildChangelog } from "./build.ts";
import type { ReleaseCause } from "./causes.ts";
import { type ChangelogFormat, changelogFormat } from "../project/changelog/formats.ts";
import { MARKDOWN } from "./markdown.ts";
import { createRenderer } from "./render.ts";
import { RESTRUCTURED_TEXT } from "./restructured.ts";
import { mergeChangelog, type MergeOptions } from "./update/merge.ts";

/** Only a template can write a format other than Markdown and reStructuredText. */
function requireWritableFormat(path: string, text: string, templated: boolean): ChangelogFormat {
  const format = changelogFormat(path, text);
  if (format === "markdown" || format === "rst" || templated) return format;
  const template = format === "other" ? "" : ", or set changelog.template";
  throw new Failure(
    "state",
    `${path} is neither Markdown nor reStructuredText, so it cannot be updated; ` +
      `set changelog.file to another file or to false${template}`,
  );
}

/** Throws what `updateChangelog` would throw for the format of the package's file. */
export async function checkChangelogFormat(
  files: ProjectFiles,
  { changelog }: ReleaseSettings,
  { changelog: path }: Package,
): Promise<void> {
  if (path !== undefined) {
    requireWritableFormat(path, await files.read(path), changelog.template !== undefined);
  }
}

/** Brings a package's changelog up to date with these tags. Returns the commits that do not parse. */
export async function updateChangelog(
  edits: FileEdits,
  history: History,
  pkg: Package,
  tags: readonly VersionTag[],
  causes: readonly ReleaseCause[] = [],
): Promise<readonly UnparsedCommit[]> {
  const path = pkg.changelog;
  if (path === undefined) return [];
  const renderer = await createRenderer(history);
  const format = requireWritableFormat(path, edits.read(path), renderer.templated);
  const markup = format === "rst" ? RESTRUCTURED_TEXT : MARKDOWN;
  const { releases, unparsed } = buildChangelog(history, pkg, tags, { ...renderer, causes });
  const options: MergeOptions = {
    forge: renderer.forge,
    templated: renderer.templated,
    configuredTitles: Object.values(pkg.policy.sections),
    isReleasing: tags.length > versionTags(history, pkg).length,
    render: (release) => renderer.render(release, markup),
    hasCommit(sha) {
      const commit = history.graph.find(sha);
      return commit !== undefined && history.reachable[commit] === 1;
    },
  };
  edits.update(path, (text) => mergeChangelog(text, path, releases, options));
  return unparsed;
}
