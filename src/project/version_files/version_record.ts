// The file of `release.version-record`: a JSON object with the last released version of each package's folder.
import { applyEdits as applyJsonEdits, modify } from "npm:jsonc-parser@3.3.1";
import { applyEdits, type SpanEdit } from "../edits.ts";
import type { ProjectFiles } from "../files.ts";
import { readJson } from "../formats/json.ts";
import { placesOf, type TextPlace } from "../formats/located.ts";

/** Where the file has the version of the package in a folder, whose key may be "core", "./core" or "core/". */
export async function recordedVersion(
  files: ProjectFiles,
  path: string | undefined,
  folder: string,
): Promise<TextPlace[]> {
  if (path === undefined) return [];
  const record = await readJson(files, files.find(".", path));
  return placesOf(...[folder, `./${folder}`, `${folder}/`].map((key) => record.get(key)));
}

/** The file's text with these versions, by folder. A folder that it lacks is added. */
export async function withRecordedVersions(
  files: ProjectFiles,
  path: string,
  versions: ReadonlyMap<string, string>,
): Promise<string> {
  const edits: SpanEdit[] = [];
  const missing = new Map<string, string>();
  for (const [folder, version] of versions) {
    const places = await recordedVersion(files, path, folder);
    edits.push(...places.map((place) => ({ ...place, text: version })));
    if (places.length === 0) missing.set(folder, version);
  }
  let text = applyEdits(await files.read(path), edits);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  for (const [folder, version] of missing) {
    text = applyJsonEdits(text, modify(text, [folder], version, { formattingOptions }));
  }
  return text;
}
