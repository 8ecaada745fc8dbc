// What `commitwright rules` prints and docs/rules.md holds, made from the rules' own definitions.
import { isMapping } from "../config/document.ts";
import { PRESETS } from "../config/presets.ts";
import { CHECKS, fieldRule, MESSAGE_RULES } from "./catalogue.ts";
import { FIELDS, namedFooter } from "./fields.ts";
import type { RuleDefinition } from "./rule.ts";

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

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

export function ruleTables(): Table[] {
  const anyField = { ...FIELDS[0], name: "<field>", label: "field" };
  const columns = ["Rule", "Meaning", "With never", "Value", "Example"];
  const row = (
    rule: RuleDefinition,
  ): string[] => [rule.name, rule.summary, rule.never ?? "", rule.option?.about ?? "", rule.example];
  return [
    { title: "Rules on the whole message", columns, rows: MESSAGE_RULES.map(row) },
    { title: "Checks on a field", columns, rows: CHECKS.map((check) => row(fieldRule(anyField, check))) },
    {
      title: "Fields",
      columns: ["Field", "Meaning"],
      rows: [...FIELDS, namedFooter("Token")].map(({ name, summary }) => [name, summary]),
    },
  ];
}
