// Where grít keeps things.
import type { Listing } from "../../config/discover.ts";
import { join } from "../../host/paths.ts";
import type { LegacyStoreDir } from "../../journal/location.ts";

export const GRIT_STORE_DIR: LegacyStoreDir = { name: ".grit" };

export const GRIT_CONFIG = ".grit.yaml";

export const GRIT_EXPORT_PREFIX = "grit-friction";

/** The path of the nearest .grit.yaml. */
export function findGritConfig(folders: readonly Listing[]): string | undefined {
  for (const { folder, names } of folders) {
    const name = names.find((each) => /^\.grit\.ya?ml$/i.test(each));
    if (name !== undefined) return join(folder, name);
  }
  return undefined;
}
