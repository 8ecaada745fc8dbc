// Another tool's config, as our own commands use it.
import type { Foreign } from "../compat/detect.ts";
import { translate } from "../compat/translate.ts";
import { applyTranslation, type Translation } from "../compat/translation.ts";
import { displayPath } from "../host/paths.ts";
import { printError } from "../host/terminal.ts";
import { printable } from "../text/printable.ts";

/** The names for ccval's presets: its own, and those of their native equals. */
const CCVAL_PRESETS = new Map([["default", "default"], ["whitespace", "default"], ["strict", "strict"]]);

export function printNote(line: string): void {
  printError(`note: ${printable(line)}\n`);
}

/** Names each setting that has no effect, and then applies the rest. */
export async function applyForeignConfig(
  translation: Translation,
  presets?: readonly string[],
): ReturnType<typeof applyTranslation> {
  for (const line of translation.ignoredSettings ?? []) {
    printNote(`${translation.source?.name ?? "the config"}: ${line}`);
  }
  const { config, policy } = await applyTranslation(translation, presets);
  // No other tool reads through a squash wrapper, and its config must give that tool's results.
  return { config, policy: { ...policy, parse: (message) => policy.parse(message) } };
}

export function printChosenConfig({ path, tool }: Foreign, passedOver: readonly Foreign[]): void {
  const others = passedOver.filter((other) => other.tool !== tool).map((other) => displayPath(other.path));
  if (others.length > 0) {
    printNote(`using ${displayPath(path)}, a config for ${tool}, and not ${others.join(" or ")}`);
  }
}

export async function foreignSetup(
  foreign: Foreign,
  passedOver: readonly Foreign[],
  presets: readonly string[],
  refusesCode: boolean | undefined,
): Promise<Awaited<ReturnType<typeof applyTranslation>> & { readonly unexpressed: readonly string[] }> {
  printChosenConfig(foreign, passedOver);
  const isOwn = (name: string): boolean => foreign.tool === "ccval" && CCVAL_PRESETS.has(name);
  const preset = CCVAL_PRESETS.get(presets.findLast(isOwn) ?? "");
  const translation = await translate(foreign, { refusesCode, preset });
  const applied = await applyForeignConfig(translation, presets.filter((name) => !isOwn(name)));
  return { ...applied, unexpressed: translation.draft.unexpressed };
}
