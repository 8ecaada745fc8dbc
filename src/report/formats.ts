import type { ReportFactory } from "./report.ts";
import { text } from "./text.ts";

/** Every output format by name. All but the usual one are loaded on demand. */
export const FORMATS = {
  text: () => Promise.resolve(text),
  json: async () => (await import("./json.ts")).json,
  "json-compact": async () => (await import("./json.ts")).compactJson,
  github: async () => (await import("./github.ts")).github,
  gitlab: async () => (await import("./gitlab.ts")).gitlab,
  sarif: async () => (await import("./sarif.ts")).sarif,
  junit: async () => (await import("./junit.ts")).junit,
  markdown: async () => (await import("./markdown.ts")).markdown,
} satisfies Record<string, () => Promise<ReportFactory>>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
