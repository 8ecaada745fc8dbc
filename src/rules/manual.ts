// What `commitwright rules` and an editor's hover say about a rule, made from the rules' own definitions.
import { isMapping } from "../config/document.ts";
import { PRESETS } from "../config/presets.ts";
import type { RuleDefinition } from "./rule.ts";

/** A preset's value for a rule, as the manual shows it. */
export function presetValue(value: unknown): string {
  return isMapping(value) && value.never ? "never" : [value].flat().join(", ");
}

/** The presets that set a rule, each with its value. */
function presetsSetting(name: string): string[] {
  return [...PRESETS].flatMap(([preset, { data }]) => {
    const value = (data as { rules?: Record<string, unknown> }).rules?.[name];
    return value === undefined ? [] : `${preset} (${presetValue(value)})`;
  });
}

/** The labelled facts about one rule. */
export function factsOf({ name, never, option, example }: RuleDefinition): [label: string, text: string][] {
  const facts: [string, string | undefined][] = [
    ["With never", never],
    ["Value", option?.about],
    ["Example", `${name}: ${example}`],
    ["Presets", presetsSetting(name).join("; ")],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}
