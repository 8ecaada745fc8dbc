// Finds the file that a package already keeps its changelog in, so that no second one is started beside it.
import { baseName, pathFrom, type ProjectFiles } from "../files.ts";
import { changelogFormat, NUMBERED_LINE } from "./formats.ts";
import { versionsInChangelog } from "./outline.ts";
import { onlyPointsElsewhere } from "./pointer.ts";

export const DEFAULT_CHANGELOG = "CHANGELOG.md";

const EXTENSION = String.raw`(?:\.(?:mdx?|markdown|rst|txt|adoc|asciidoc|org|rdoc|textile))?$`;
/** A file with such a name is a changelog, whatever is in it. */
const CERTAIN_NAME = new RegExp(`^(?:change[-_]?log|changes)${EXTENSION}`, "i");
/** A file with such a name may as well be a guide or an essay, so it must list releases. */
const POSSIBLE_NAME = new RegExp(`^(?:history|news|releases|release[-_]?notes)${EXTENSION}`, "i");
/** Where Sphinx and MkDocs projects keep theirs. */
const DOCS_FOLDERS = ["docs", "doc", "docs/source"];

async function listsReleases(files: ProjectFiles, path: string): Promise<boolean> {
  const text = await files.read(path);
  if (changelogFormat(path, text) === "other") return NUMBERED_LINE.test(text);
  return versionsInChangelog(text, path).length > 0;
}

/** The files in a folder whose names match, Markdown first. */
function filesNamed(files: ProjectFiles, folder: string, name: RegExp): string[] {
  const paths = (files.folders.get(folder) ?? []).filter((path) => name.test(baseName(path)));
  return paths.sort((a, b) => Number(/\.md$/i.test(b)) - Number(/\.md$/i.test(a)));
}

/**
 * The changelog of the package in a folder, among the files that git tracks. Undefined if it has none yet, and
 * false if it is to have none, since its file only points to notes that are kept elsewhere.
 */
export async function findChangelog(
  files: ProjectFiles,
  folder: string,
): Promise<string | false | undefined> {
  const isPointer = async (path: string): Promise<boolean> =>
    onlyPointsElsewhere(await files.read(path), path);
  const usual = files.find(folder, DEFAULT_CHANGELOG);
  if (usual !== undefined && !await isPointer(usual)) return usual;
  for (const place of [folder, ...DOCS_FOLDERS.map((docs) => pathFrom(folder, docs))]) {
    for (const path of [CERTAIN_NAME, POSSIBLE_NAME].flatMap((name) => filesNamed(files, place, name))) {
      if (await listsReleases(files, path)) return path;
    }
  }
  // A project that has not released yet may have started its CHANGES.md with only a title.
  const [withoutReleases] = filesNamed(files, folder, CERTAIN_NAME);
  return withoutReleases !== undefined && await isPointer(withoutReleases) ? false : withoutReleases;
}
