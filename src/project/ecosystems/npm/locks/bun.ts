import { readJson } from "../../../formats/json.ts";
import { replaceCopies } from "../../ecosystem.ts";
import { catalogEntry } from "../catalogs.ts";
import { lockKey, type NodeLock, replaceSpecifier } from "./lock.ts";

export const bunLock: NodeLock = {
  names: ["bun.lock"],

  async isLinked(files, lock, { key }) {
    const [resolution] = (await readJson(files, lock)).get("packages", key).texts;
    return resolution === undefined ? undefined : /@(?:workspace|link|file):/.test(resolution);
  },

  async update({ files, lock, released, specifiers }) {
    const data = await readJson(files, lock);
    const entryFor = (folder: string) => data.get("workspaces", lockKey(lock, folder));
    return [
      ...[...released].flatMap(([folder, change]) => replaceCopies(change, entryFor(folder).get("version"))),
      ...specifiers.flatMap((change) => {
        const { from, field, key, catalog } = change;
        const copy = catalog ? catalogEntry(data, catalog, key) : entryFor(from).get(field, key);
        return replaceSpecifier(change, copy);
      }),
    ];
  },
};
