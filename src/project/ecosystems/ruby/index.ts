// Gems and Bundler.
import type { Ecosystem } from "../ecosystem.ts";
import { dependencies, otherRanges } from "./dependencies.ts";
import { readGems, readGemspec } from "./gem.ts";
import { LOCKFILES, updateLockfiles } from "./locks.ts";
import { fromGemVersion, GEM_RANGES } from "./versions.ts";

export const ruby: Ecosystem = {
  name: "ruby",
  manifests: /\.gemspec$/,
  scripts: /\.gemspec$/,
  lockfiles: LOCKFILES,
  ranges: GEM_RANGES,
  parseVersion: fromGemVersion,
  async versions(files, manifest) {
    const { version } = await files.once(readGemspec, manifest);
    return version ? [version] : [];
  },
  packageName: async (files, folder) => (await readGems(files, [folder]))[0]?.name,
  dependencies,
  otherRanges,
  updateLockfiles,
};
