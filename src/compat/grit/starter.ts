import type { JournalSettings } from "../../config/sections/journal.ts";

/** The .grit.yaml that `as grit init` writes: the settings that apply, spelt out to be edited. */
export function starterConfig({ questions, thresholds, watch }: JournalSettings): string {
  const items = (list: readonly string[]): string[] => list.map((item) => `    - ${JSON.stringify(item)}`);
  const limits = Object.entries(thresholds).map(([key, limit]) => `  ${key.replaceAll("-", "_")}: ${limit}`);
  return [
    "questions:",
    "  pool:",
    ...items(questions.pool),
    `  window: ${questions.window}`,
    "",
    "thresholds:",
    ...limits,
    "",
    "watch:",
    "  extensions:",
    ...items(watch.extensions),
    "",
  ].join("\n");
}
