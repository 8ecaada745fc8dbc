// pnpm-lock.yaml, in formats 5 to 9. It copies requirements, but not the versions of the workspace's packages.
import type { ProjectFiles } from "../files.ts";
import { type Located, MISSING } from "../formats/located.ts";
import { readYaml } from "../formats/yaml.ts";
import { type Dependency, DEPENDENCY_FIELDS, lockKey, type NodeLock, replaceCopies } from "./lock.ts";

async function importerOf(files: ProjectFiles, lock: string, { from }: Dependency): Promise<Located> {
  // Where the file has two documents, the first is about pnpm's own installation.
  const data = (await readYaml(files, lock)).items.at(-1) ?? MISSING;
  const key = lockKey(lock, from) || ".";
  return key === "." && !data.get("importers").exists ? data : data.get("importers", key);
}

export const pnpmLock: NodeLock = {
  names: ["pnpm-lock.yaml"],

  async downloads(files, lock, dependency) {
    const importer = await importerOf(files, lock, dependency);
    return DEPENDENCY_FIELDS.map((field) => importer.get(field, dependency.key))
      .some((entry) =>
        entry.exists && !/^(?:link|file):|@file:/.test(entry.text ?? entry.get("version").text ?? "")
      );
  },

  async follow(files, lock, _released, links) {
    const copies = await Promise.all(
      links.filter(({ text, range }) => text !== range).map(async (link) => {
        const importer = await importerOf(files, lock, link);
        const specifiers = DEPENDENCY_FIELDS.map((field) => importer.get(field, link.key, "specifier"));
        return replaceCopies(link, [...specifiers, importer.get("specifiers", link.key)]);
      }),
    );
    return copies.flat();
  },
};
