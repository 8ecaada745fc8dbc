import { getDescription } from "npm:valibot@1.6.0";
import { PRESETS } from "../../src/config/presets.ts";
import { CONDITION_KEYS } from "../../src/rules/assertions/schema.ts";
import { CHECKS, fieldRule, MESSAGE_RULES } from "../../src/rules/catalogue.ts";
import { FIELDS, namedFooter } from "../../src/rules/fields.ts";
import { presetValue } from "../../src/rules/manual.ts";
import type { RuleDefinition } from "../../src/rules/rule.ts";
import { code, codeList, list, page, plainText } from "./markdown.ts";

interface Preset {
  readonly extends?: string[];
  readonly header?: { prefix: string };
  readonly rules?: object;
  readonly overrides?: { when: object; rules?: object }[];
  readonly assertions?: { description: string; level: number }[];
}

function ruleItem({ name, summary, never, option }: RuleDefinition): string {
  const sentences = [summary, never && `With \`never\`: ${never}`, option && `Value: ${option.about}.`];
  return `${code(name)}: ${plainText(sentences.filter(Boolean).join(" "))}`;
}

function ruleSettings(rules: object = {}): string[] {
  return Object.entries(rules).map(([rule, value]) => `${rule}: ${presetValue(value)}`);
}

function presetItem([name, { data }]: [string, { data: unknown }]): string {
  const preset = data as Preset;
  const settings = [
    ...preset.header ? [`header.prefix: ${preset.header.prefix}`] : [],
    ...ruleSettings(preset.rules),
  ];
  const assertions = (preset.assertions ?? []).map(({ description, level }) =>
    `Reports "${description}" at severity ${level}.`
  );
  const overrides = (preset.overrides ?? []).map(({ when, rules }) => {
    const conditions = Object.entries(when).map(([key, patterns]) =>
      `the ${key} matches ${[patterns].flat().map(code).join(" or ")}`
    );
    return `If ${conditions.join(" and ")}: ${codeList(ruleSettings(rules)) || "skipped"}.`;
  });
  const sentences = [...settings.length > 0 ? [`${codeList(settings)}.`] : [], ...assertions, ...overrides];
  const base = preset.extends ? ` extends ${codeList(preset.extends)}` : "";
  return `**${name}**${base}: ${sentences.join(" ")}`;
}

/** The text of docs/rules.md. */
export function rulesPage(): string {
  const anyField = { ...FIELDS[0], name: "<field>", label: "field" };
  return page("src/rules/ and presets/", [
    "# Rules",
    "`commitwright rules NAME` shows an example. [Configuration](configuration.md) says how to set rules.",
    "## Rules on the whole message",
    ...list(MESSAGE_RULES.map(ruleItem)),
    "## Checks on a field",
    "Checks work on any field. Absent fields pass all checks but `empty`.",
    ...list(CHECKS.map((check) => ruleItem(fieldRule(anyField, check)))),
    "## Fields",
    ...list([...FIELDS, namedFooter("Token")].map(({ name, summary }) => `${code(name)}: ${summary}`)),
    "## Presets",
    ...list([...PRESETS].map(presetItem)),
    "## Conditions for assertions and overrides",
    ...list(
      Object.entries(CONDITION_KEYS).map(([key, { wrapped }]) =>
        `${code(key)}: ${plainText(getDescription(wrapped) ?? "")}`
      ),
    ),
  ]);
}
