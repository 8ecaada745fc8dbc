// standard-version's `bumpFiles` and `packageFiles`: the only files that get the version.
import { isLockFileName } from "../../project/globs.ts";
import { isMapping } from "../../config/document.ts";
import { baseName, pathFrom, type ProjectFiles } from "../../project/files.ts";
import { detectedVersions, updaterFor } from "../release_tools/committed_files.ts";
import type { Options } from "../release_tools/options.ts";

const DEFAULT_FILES = ["package.json", "bower.json", "manifest.json"];

/** How we read a file of each of its updaters' types. */
const TYPES = new Map<string, object>(Object.entries({
  json: { format: "json", jsonpath: "$.version" },
  yaml: { format: "yaml", jsonpath: "$.version" },
  openapi: { format: "yaml", jsonpath: "$.info.version" },
  "plain-text": { format: "text" },
  maven: { format: "pom" },
}));

function typeByName(path: string): string | undefined {
  if (DEFAULT_FILES.includes(baseName(path))) return "json";
  if (/^version\.txt$/i.test(path)) return "plain-text";
  if (path.endsWith("openapi.yaml")) return "openapi";
  return /\.ya?ml$/.test(path) ? "yaml" : undefined;
}

export interface BumpFiles {
  readonly files: readonly object[];
  readonly excludedFiles: readonly string[];
  readonly notFollowed: readonly string[];
}

/** With `mayChangeMore`, a script may update the manifests that are not listed. */
export async function translateBumpFiles(
  files: ProjectFiles,
  { bumpFiles, packageFiles = [] }: Options,
  mayChangeMore: boolean,
): Promise<BumpFiles> {
  const entries = [bumpFiles ?? [...DEFAULT_FILES, packageFiles]].flat(2)
    .map((entry): Options => isMapping(entry) ? entry : { filename: entry });
  const detected = await detectedVersions(files, ".");
  const [listed, paths, notFollowed] = [[] as object[], [] as string[], [] as string[]];
  for (const { filename, type, updater } of entries) {
    const path = files.find(".", pathFrom(".", String(filename)));
    if (path === undefined || isLockFileName(path)) continue;
    paths.push(path);
    if (detected.paths.includes(path)) continue;
    // A web app's manifest.json has no version, and is among the defaults only for browser extensions.
    if (
      bumpFiles === undefined && DEFAULT_FILES.includes(path) && !/"version"/.test(await files.read(path))
    ) continue;
    const known = updater === undefined ? TYPES.get(String(type ?? typeByName(path))) : undefined;
    const how = known ?? await updaterFor(files, path, detected.version);
    if (how === undefined) notFollowed.push(`updater for ${path}`);
    else listed.push({ path, ...how, optional: true });
  }
  const excludedFiles = mayChangeMore ? [] : detected.paths.filter((path) => !paths.includes(path));
  return { files: listed, excludedFiles, notFollowed };
}
