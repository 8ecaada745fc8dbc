// One release's notes alone, for a forge's release page or a pull request.
import type { FileEdits } from "../project/edits.ts";
import type { History, VersionTag } from "../history/history.ts";
import type { Package } from "../project/package.ts";
import { buildChangelog, type Changelog } from "./build.ts";
import type { ReleaseCause } from "./causes.ts";
import { notesInChangelog } from "./contents.ts";
import { changelogFormat } from "../project/changelog/formats.ts";
import { createRenderer, withoutHeading } from "./render.ts";

/** The release of the last of `tags`, as data and as notes, both made from the commits. */
export async function renderLastRelease(
  history: History,
  pkg: Package,
  tags: readonly VersionTag[],
  causes: readonly ReleaseCause[] = [],
): Promise<{ log: Changelog; notes: string }> {
  const renderer = await createRenderer(history);
  const log = buildChangelog(history, pkg, tags, { ...renderer, causes, only: tags.at(-1) });
  return { log, notes: log.releases.map((release) => withoutHeading(renderer.render(release))).join("") };
}

/** The notes of the last of `tags`, from history. They end in a line break, unless they are empty. */
export async function releaseNotes(...args: Parameters<typeof renderLastRelease>): Promise<string> {
  return (await renderLastRelease(...args)).notes;
}

/** The path of the package's changelog, if that is Markdown. */
export function markdownChangelog(edits: FileEdits, pkg: Package): string | undefined {
  const path = pkg.changelog;
  return path !== undefined && changelogFormat(path, edits.read(path)) === "markdown" ? path : undefined;
}

/**
 * A version's section in the package's changelog, with the edits so far. It is preferred to history, as it has
 * what people wrote; but only in Markdown, which is what a forge shows.
 */
export function notesInFile(edits: FileEdits, pkg: Package, version: string): string | undefined {
  const path = markdownChangelog(edits, pkg);
  return path && notesInChangelog(edits.read(path), path, version);
}
