// pnpm-lock.yaml, in formats 5 to 9. It copies specifiers, and the versions that a catalog resolves to.
import type { ProjectFiles } from "../../../files.ts";
import { type Located, MISSING } from "../../../formats/located.ts";
import { readYaml } from "../../../formats/yaml.ts";
import { replaceCopies } from "../../ecosystem.ts";
import { DEPENDENCY_FIELDS, lockKey, type NodeLock, replaceSpecifier } from "./lock.ts";

/** Where the file has two documents, the first is about pnpm's own installation. */
async function readPnpmLock(files: ProjectFiles, lock: string): Promise<Located> {
  return (await readYaml(files, lock)).items.at(-1) ?? MISSING;
}

function importerOf(data: Located, lock: string, folder: string): Located {
  return data.get("importers", lockKey(lock, folder) || ".");
}

export const pnpmLock: NodeLock = {
  names: ["pnpm-lock.yaml"],

  async isLinked(files, lock, { from, key }) {
    const importer = importerOf(await readPnpmLock(files, lock), lock, from);
    const entries = Object.keys(DEPENDENCY_FIELDS).map((field) => importer.get(field, key));
    const entry = entries.find(({ exists }) => exists);
    return entry && /^(?:link|file):|@file:/.test(entry.text ?? entry.get("version").text ?? "");
  },

  async update({ files, lock, specifiers }) {
    if (specifiers.length === 0) return [];
    const data = await readPnpmLock(files, lock);
    // An injected package is installed as a copy, and has an entry like a downloaded one.
    const injected = new Map(
      data.get("packages").values.map((each) => [each.get("resolution", "directory").text, each]),
    );
    const installed = new Set(
      specifiers.flatMap(({ from, field, key }) => field === "peerDependencies" ? [] : `${from} ${key}`),
    );
    return specifiers.flatMap((change) => {
      const { from, field, key, catalog, sibling } = change;
      const isPeer = field === "peerDependencies";
      const copies = isPeer ? injected.get(lockKey(lock, from))?.get(field, key).items ?? [] : [];
      if (catalog !== undefined) {
        const entry = data.get("catalogs", catalog, key);
        const version = entry.get("version");
        const found = replaceSpecifier(change, ...copies, entry.get("specifier"), version);
        // The entry's version is the sibling's or, from pnpm 12 on, the range again.
        const isSiblings = version.text === sibling.place.text && version.text !== change.specifier;
        return isSiblings ? [...found, ...replaceCopies(sibling, version)] : found;
      }
      // A peer is listed among the importer's dependencies, unless the package has it in another field too.
      const importer = isPeer && installed.has(`${from} ${key}`) ? MISSING : importerOf(data, lock, from);
      const own = importer.get(isPeer ? "dependencies" : field, key, "specifier");
      return replaceSpecifier(change, ...copies, own, importer.get("specifiers", key));
    });
  },
};
