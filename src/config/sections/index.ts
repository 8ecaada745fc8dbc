import * as lint from "./lint.ts";
import type { ConfigSection } from "./section.ts";

/** Every section by its key. One that lint does not read is loaded only if a config uses it. */
export const SECTIONS: Readonly<
  Record<string, () => ConfigSection<unknown> | Promise<ConfigSection<unknown>>>
> = {
  header: () => lint.header,
  ignore: () => lint.ignore,
  bands: () => lint.bands,
  shallow: () => lint.shallow,
  hooks: async () => (await import("./hooks.ts")).hooks,
  changelog: async () => (await import("./changelog.ts")).changelog,
  release: async () => (await import("./release.ts")).release,
  packages: async () => (await import("./release.ts")).packages,
  journal: async () => (await import("./journal.ts")).journal,
};
