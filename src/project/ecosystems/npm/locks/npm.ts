// package-lock.json and npm-shrinkwrap.json, in formats 1 to 3.
import { foldersUp, pathFrom } from "../../../files.ts";
import { readJson } from "../../../formats/json.ts";
import { replaceCopies, type Replacement } from "../../ecosystem.ts";
import { lockKey, type NodeLock, replaceSpecifier } from "./lock.ts";

export const npmLock: NodeLock = {
  names: ["package-lock.json", "npm-shrinkwrap.json"],

  async isLinked(files, lock, { from, key }) {
    const data = await readJson(files, lock);
    const own = lockKey(lock, from);
    if (!data.get("packages").exists) {
      // Format 1 knows only the root's dependencies.
      const isDownloaded = own === "" && /^\d/.test(data.get("dependencies", key, "version").text ?? "");
      return isDownloaded ? false : undefined;
    }
    const installed = foldersUp(own || ".")
      .map((folder) => data.get("packages", pathFrom(folder, `node_modules/${key}`)))
      .find(({ exists }) => exists);
    if (!data.get("packages", own).exists || installed === undefined) return undefined;
    return installed.get("link").content === true;
  },

  async update({ files, lock, released, specifiers }) {
    const data = await readJson(files, lock);
    const found: Replacement[] = [];
    for (const [folder, change] of released) {
      const key = lockKey(lock, folder);
      found.push(...replaceCopies(change, data.get("packages", key, "version")));
      if (key === "") found.push(...replaceCopies(change, data.get("version")));
    }
    // Formats 1 and 2 list a linked folder among the dependencies too, without its peers.
    const legacy = new Map(
      data.get("dependencies").values.map((entry) => [entry.get("version").text, entry]),
    );
    for (const change of specifiers) {
      const key = lockKey(lock, change.from);
      found.push(...replaceSpecifier(change, data.get("packages", key, change.field, change.key)));
      const required = legacy.get(`file:${key}`)?.get("requires", change.key);
      if (required && change.field !== "peerDependencies") found.push(...replaceSpecifier(change, required));
    }
    return found;
  },
};
