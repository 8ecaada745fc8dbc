// Where release-please's two files are, and what can be read from them without knowing the packages.
import type { ProjectFiles } from "./files.ts";
import { readJson } from "./formats/json.ts";
import { type Located, placesOf, type TextPlace } from "./formats/located.ts";

const FOLDERS = [".", ".github", ".config", ".github/release-please", ".release-please"];

function findFile(files: ProjectFiles, name: string): string | undefined {
  return FOLDERS.map((folder) => files.find(folder, name, `.${name}`)).find(Boolean);
}

export function releasePleaseFile(files: ProjectFiles, kind: "config" | "manifest"): string | undefined {
  return files.once(findFile, `release-please-${kind}.json`);
}

/** The entries of the config's `plugins` of one type; undefined if there is no config. */
export async function releasePleasePlugins(
  files: ProjectFiles,
  type: string,
): Promise<Located[] | undefined> {
  const config = await readJson(files, releasePleaseFile(files, "config"));
  if (!config.exists) return undefined;
  return config.get("plugins").items.filter((plugin) => (plugin.text ?? plugin.get("type").text) === type);
}

/** Where the manifest has the version of the package in a folder. */
export async function recordedVersion(files: ProjectFiles, folder: string): Promise<TextPlace[]> {
  const manifest = await readJson(files, releasePleaseFile(files, "manifest"));
  return placesOf(...[folder, `./${folder}`, `${folder}/`].map((key) => manifest.get(key)));
}
