import { deno } from "../ship/programs.ts";

interface Graph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Readonly<Record<string, { name: string; dependencies: string[]; localPath: string }>>;
}

function graphOf(entry: string): Graph {
  return JSON.parse(deno("info", "--quiet", "--json", entry));
}

/** By name, the folders in Deno's cache of the npm packages that these files import, and of all that those need. */
export function libraryFolders(entries: readonly string[]): Map<string, string> {
  const folders = new Map<string, string>();
  for (const { modules, npmPackages } of entries.map(graphOf)) {
    const found = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
    for (const id of found) {
      const { name, dependencies, localPath } = npmPackages[id];
      if ((folders.get(name) ?? localPath) !== localPath) {
        throw new Error(`two versions of ${name} are imported`);
      }
      folders.set(name, localPath);
      dependencies.forEach((dependency) => found.add(dependency));
    }
  }
  return folders;
}
