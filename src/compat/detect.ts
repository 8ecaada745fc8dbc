// Finds other tools' configs. Every run without a native config loads this, so it stays small.
import type { Listing } from "../config/discover.ts";
import { isMapping } from "../config/document.ts";
import { readConfigText } from "../config/read.ts";
import { FILE_NAMES, type Foreign, type Tool, TOOLS } from "../config/tools.ts";
import { Failure } from "../failure.ts";
import { fileInfo } from "../host/files.ts";
import { basename, join } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";

export { type Foreign, identify, isCode, type Tool } from "../config/tools.ts";

export function isManifest(path: string): boolean {
  return /^package\.(?:json|yaml)$/i.test(basename(path));
}

/** Nearly every manifest has no such key, and is never parsed. */
function holdsCommitlint(path: string): boolean {
  try {
    const text = readConfigText(path);
    if (!/json$/i.test(path)) return /^["']?commitlint["']?:/m.test(text);
    return /"commitlint"\s*:\s*\{/.test(text) && isMapping(JSON.parse(text).commitlint);
  } catch (error) {
    // A broken manifest that names the key is read again later, for an error with its line.
    return !(error instanceof Failure);
  }
}

/** Every foreign config in the folders, with the one that applies first. */
export function findForeign(folders: readonly Listing[], tools: readonly Tool[] = TOOLS): Foreign[] {
  return folders.flatMap(({ folder, names }) => {
    const spellings = new Map(names.map((name) => [name.toLowerCase(), name]));
    return tools.flatMap((tool) =>
      FILE_NAMES[tool].filter((name) => spellings.has(name))
        .map((name) => ({ tool, path: join(folder, spellings.get(name)!) }))
        .filter(({ path }) => fileInfo(path)?.kind !== "folder")
        .filter(({ path }) => !isManifest(path) || holdsCommitlint(path))
    );
  });
}

/** The foreign configs in the folders or, if there are none, the file that SAILR_CONFIG names. */
export function discoverForeign(folders: readonly Listing[], tools: readonly Tool[] = TOOLS): Foreign[] {
  const found = findForeign(folders, tools);
  const path = runtime.env("SAILR_CONFIG");
  const applies = path !== undefined && found.length === 0 && tools.includes("Sailr") &&
    fileInfo(path)?.kind === "file";
  return applies ? [{ tool: "Sailr", path }] : found;
}
