// composer.json. Most packages have no version there, and Composer takes it from the tags.
import { readJson } from "../../formats/json.ts";
import { placesOf } from "../../formats/located.ts";
import type { Ecosystem } from "../ecosystem.ts";
import { updateLockfiles } from "./locks.ts";

export const php: Ecosystem = {
  name: "php",
  manifests: /^composer\.json$/,
  lockfiles: /^composer\.lock$/,
  async versions(files, manifest) {
    const places = placesOf((await readJson(files, manifest)).get("version"));
    // "dev-main" and "2.x-dev" name a branch.
    return places.filter(({ text }) => /^v?\d+\.\d+(?!\.x)/.test(text));
  },
  packageName: async (files, folder) =>
    (await readJson(files, files.find(folder, "composer.json"))).get("name").text,
  updateLockfiles,
};
