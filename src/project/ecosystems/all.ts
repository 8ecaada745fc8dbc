import type { Ecosystem } from "./ecosystem.ts";
import { npm } from "./npm.ts";

/** Where a folder has manifests of several, the first one names the package. */
export const ECOSYSTEMS: readonly Ecosystem[] = [npm];
