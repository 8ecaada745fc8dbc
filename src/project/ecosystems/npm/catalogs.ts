// Ranges that the root of a JavaScript workspace keeps for its members: catalogs and overrides.
import { foldersUp, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { readJson } from "../../formats/json.ts";
import { type Located, MISSING, placesOf, type TextPlace } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";

/** The settings of pnpm, Yarn and Bun, from the nearest folder up. */
function settingsAbove(files: ProjectFiles, folder: string): Promise<Located[]> {
  return flatMapAsync(foldersUp(folder), async (above) => {
    const manifest = await readJson(files, files.find(above, "package.json"));
    const pnpm = await readYaml(files, files.find(above, "pnpm-workspace.yaml"));
    const yarn = await readYaml(files, files.find(above, ".yarnrc.yml"));
    return [pnpm, yarn, manifest, manifest.get("workspaces"), manifest.get("pnpm")];
  });
}

/** A catalog's entry in settings, or in a lock file that copies them. */
export function catalogEntry(settings: Located, catalog: string, key: string): Located {
  const plain = catalog === "default" ? settings.get("catalog", key) : MISSING;
  return plain.exists ? plain : settings.get("catalogs", catalog, key);
}

/** A dependency's specifier: the manifest's own, or that of the catalog which the manifest names. */
export async function resolveCatalog(
  files: ProjectFiles,
  folder: string,
  key: string,
  written: Located,
): Promise<{ catalog?: string; place?: TextPlace }> {
  if (!written.text?.startsWith("catalog:")) return { place: written.place };
  const catalog = written.text.slice("catalog:".length).trim() || "default";
  const entries = (await files.once(settingsAbove, folder)).map((each) => catalogEntry(each, catalog, key));
  return { catalog, place: entries.find(({ exists }) => exists)?.place };
}

/** The ranges that are forced on a dependency of the package in a folder. */
export async function findOverrides(files: ProjectFiles, folder: string, key: string): Promise<TextPlace[]> {
  return (await files.once(settingsAbove, folder))
    .flatMap((each) => placesOf(each.get("overrides", key), each.get("resolutions", key)));
}
