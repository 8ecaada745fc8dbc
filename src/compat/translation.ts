import { type Config, configFrom } from "../config/config.ts";
import type { Document } from "../config/document.ts";
import { PRESETS } from "../config/presets.ts";
import { reasonOf } from "../failure.ts";
import { printError } from "../host/terminal.ts";
import { applyOverrides, compileBasePolicy, type Policy } from "../rules/policy.ts";
import type { Rule } from "../rules/rule.ts";
import { printable } from "../text/printable.ts";
import { NativeConfigBuilder } from "./native_config.ts";

/** Another tool's config, in our terms. */
export interface Translation {
  readonly source: Document | undefined;
  readonly draft: NativeConfigBuilder;
  /** Settings that have no effect here at all, each as a sentence. */
  readonly ignoredSettings?: readonly string[];
  /** The tool's own reading of a message, where native rules can only come close to it. */
  exact?(): Promise<Partial<Policy> & { readonly rules: readonly Rule[] }>;
}

function translatedConfig(
  { source }: Translation,
  draft: NativeConfigBuilder,
  presets: readonly string[],
): Promise<Config> {
  // A preset that builds on the grammar asks for it, though the tool's config does not.
  const grammar = presets.some((name) => "rules" in Object(PRESETS.get(name)?.data));
  return configFrom({
    name: source?.name ?? "the presets",
    folder: source?.folder,
    data: draft.data(grammar),
  }, presets);
}

/** Another tool's banner may use more of Jinja than we have, which is no reason to stop the check. */
function withHarmlessBanner(rule: Rule): Rule {
  const { banner } = rule;
  let noted = false;
  return banner === undefined ? rule : {
    ...rule,
    banner(...args) {
      try {
        return banner(...args);
      } catch (error) {
        if (!noted) printNote(`${reasonOf(error)}; its banner is left out`);
        noted = true;
        return "";
      }
    },
  };
}

/** The native equivalent, which commands read settings from, and the policy that gives the tool's results. */
export async function applyTranslation(
  translation: Translation,
  presets: readonly string[] = [],
): Promise<{ config: Config; policy: Policy }> {
  const config = await translatedConfig(translation, translation.draft, presets);
  const policy = await compileBasePolicy(
    translation.exact ? await translatedConfig(translation, new NativeConfigBuilder(), presets) : config,
  );
  const exact = await translation.exact?.() ?? { rules: [] };
  const inherited = policy.rules.filter(({ name }) => !exact.rules.some((rule) => rule.name === name));
  const rules = [...inherited.map(withHarmlessBanner), ...exact.rules];
  // Given a commit's parents, ours would read through a squash wrapper, which no other tool does.
  const parse: Policy["parse"] = (message) => policy.parse(message);
  return { config, policy: await applyOverrides({ ...policy, parse, ...exact, rules }, config) };
}

export function printNote(line: string): void {
  printError(`note: ${printable(line)}\n`);
}

/** Names each setting that has no effect, and then applies the rest. */
export function applyForeignConfig(
  translation: Translation,
  presets?: readonly string[],
): ReturnType<typeof applyTranslation> {
  for (const line of translation.ignoredSettings ?? []) {
    printNote(`${translation.source?.name ?? "the config"}: ${line}`);
  }
  return applyTranslation(translation, presets);
}
