import { Failure } from "../failure.ts";
import { fileInfo, readFolder } from "../host/files.ts";
import { basename, dirname, displayPath, join, resolve } from "../host/paths.ts";

const OWN_NAME = /^\.?commitwright\.(?:ya?ml|toml|jsonc?)$/i;

export function isOwnConfigName(path: string): boolean {
  return OWN_NAME.test(basename(path));
}

export interface Listing {
  readonly folder: string;
  readonly names: readonly string[];
}

/** A folder that is not there, or that we may not list (under a sandbox, or above a home folder), is empty. */
export function listing(folder: string): Listing {
  try {
    return { folder, names: readFolder(folder) };
  } catch (error) {
    if (error instanceof Failure && ["permission", "missing"].includes(error.kind)) {
      return { folder, names: [] };
    }
    throw error;
  }
}

/** The folders to look in, nearest first: up to the repository's root or, outside one, only the first. */
export function searchFolders(start = "."): Listing[] {
  if (start !== "." && fileInfo(start)?.kind !== "folder") {
    throw new Failure("missing", `there is no folder ${start}`);
  }
  const folders: Listing[] = [];
  for (let folder = resolve(start);; folder = dirname(folder)) {
    folders.push(listing(folder));
    if (folders.at(-1)!.names.includes(".git")) return folders;
    if (dirname(folder) === folder) return folders.slice(0, 1);
  }
}

/** The path of the nearest commitwright config. */
export function findConfig(folders: readonly Listing[]): string | undefined {
  for (const { folder, names } of folders) {
    const paths = names.filter((name) => OWN_NAME.test(name)).map((name) => join(folder, name));
    if (paths.length > 1) {
      throw new Failure(
        "config",
        `${paths.map(displayPath).join(" and ")} are both here; keep one, or choose with -c`,
      );
    }
    if (paths.length === 1) return paths[0];
  }
  return undefined;
}
