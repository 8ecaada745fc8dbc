// The changelog as a file in the working tree.
import type { Config } from "../../config/config.ts";
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { FileEdits } from "../../project/edits.ts";
import type { Unparsed } from "../commits/changes.ts";
import { type History, historyOf, type VersionTag, versionTags } from "../commits/history.ts";
import { readRange } from "../commits/range.ts";
import { choosePackages, loadSettings, type Package } from "../settings.ts";
import { buildChangelog } from "./build.ts";
import type { ReleaseCause } from "./causes.ts";
import { formatOf } from "./formats.ts";
import { changelogPath } from "./locate.ts";
import { MARKDOWN } from "./markdown.ts";
import type { Markup } from "./markup.ts";
import { mergeChangelog } from "./merge.ts";
import type { ChangelogOptions } from "./whole.ts";
import { createRenderer } from "./render.ts";
import { settingWarnings } from "./warnings.ts";

/** The top of the working tree, for a command that writes there. */
export async function workingRoot(repository: Repository): Promise<string> {
  const { root } = await layoutOf(repository);
  if (root === undefined) throw new Failure("state", "there is no working tree here to write to");
  return root;
}

/** Only a template can write a format other than these two. */
async function markupFor(path: string, text: string, templated: boolean): Promise<Markup> {
  const format = formatOf(path, text);
  if (format === "rst") return (await import("./restructured.ts")).restructuredText(text);
  if (format === "markdown" || templated) return MARKDOWN;
  const ways = `set changelog.file to another file or to false${
    format === "other" ? "" : ", or set changelog.template"
  }`;
  throw new Failure(
    "state",
    `${path} is neither Markdown nor reStructuredText, so it cannot be updated; ${ways}`,
  );
}

/** Brings a package's changelog up to date with these tags. Returns the commits that do not parse. */
export async function editChangelog(
  edits: FileEdits,
  history: History,
  pkg: Package,
  tags: readonly VersionTag[],
  causes: readonly ReleaseCause[] = [],
): Promise<readonly Unparsed[]> {
  const path = changelogPath(edits, history.settings, pkg);
  if (path === undefined) return [];
  const renderer = await createRenderer(history);
  const markup = await markupFor(path, edits.read(path), renderer.templated);
  const { releases, unparsed } = buildChangelog(history, pkg, tags, { ...renderer, causes });
  edits.update(
    path,
    (text) =>
      mergeChangelog(
        text,
        path,
        releases,
        (each) => renderer.render(each, markup),
        renderer.forge,
        renderer.templated,
      ),
  );
  return unparsed;
}

/** Updates the changelog of the package, or of each. Returns the paths of the files that changed. */
export async function writeChangelogs(
  repository: Repository,
  config: Config,
  options: ChangelogOptions,
): Promise<{ written: string[]; unparsed: Unparsed[]; warnings: readonly string[] }> {
  const settings = await loadSettings(repository, config);
  const packages = choosePackages(settings, options.package);
  if (packages.every(({ changelog }) => changelog === undefined)) {
    throw new Failure("config", "the config turns the changelog's file off, so there is nothing to write");
  }
  const edits = new FileEdits(await workingRoot(repository));
  const history = await readRange(repository, settings, options, packages);
  const unparsed = [];
  for (const pkg of packages) {
    unparsed.push(await editChangelog(edits, historyOf(history, pkg), pkg, versionTags(history, pkg)));
  }
  const changed = edits.list();
  for (const { path, after } of changed) writeAtomically(join(edits.root, path), after);
  return {
    written: changed.map(({ path }) => path),
    unparsed: unparsed.flat(),
    warnings: await settingWarnings(repository, settings),
  };
}
