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
export function factsOf(
  { name, never, option, example, takesPackages }: RuleDefinition,
): [label: string, text: string][] {
  const facts: [string, string | undefined][] = [
    ["With never", never],
    ["Value", option?.about],
    ["Example", `${name}: ${example}`],
    [
      "Packages",
      takesPackages ? `"${name}: { from: packages }" allows the names of the project's packages` : "",
    ],
    ["Presets", presetsSetting(name).join("; ")],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

interface PresetData {
  readonly extends?: readonly string[];
  readonly rules?: object;
  readonly assertions?: readonly { description: string }[];
  readonly overrides?: readonly { when: object; skip?: boolean }[];
}

/** Each preset's name, and what it sets. */
export function presetSummaries(): [name: string, summary: string][] {
  return [...PRESETS].map(([name, { data }]) => {
    const { extends: parents = [], rules = {}, assertions = [], overrides = [] } = data as PresetData;
    const parts = [
      ...parents.map((parent) => `all of ${parent}`),
      ...Object.entries(rules).map(([rule, value]) => `${rule}: ${presetValue(value)}`),
      ...assertions.map(({ description }) => `reports "${description}"`),
      ...overrides.some(({ when, skip }) => skip && "author" in when)
        ? ["skips the commits of known bots"]
        : [],
    ];
    return [name, parts.join("; ")];
  });
}
