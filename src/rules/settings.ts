// How a rule is written in a config, and how the layers' settings combine.
import * as v from "npm:valibot@1.6.0";
import type { Config } from "../config/config.ts";
import { configFailure, isMapping, type Origin, within } from "../config/document.ts";
import { mapping, oneOf, type Schema, text, validate } from "../config/schema.ts";
import { severity } from "../config/sections/lint.ts";
import { findRule, unknownRule } from "./catalogue.ts";
import { type Level, LEVELS } from "./levels.ts";

const levelName = oneOf(LEVELS);

/** A level's name or a severity. */
export const level: Schema<Level | number> = v.lazy((input) =>
  input === undefined ? v.union([levelName, severity]) : typeof input === "number" ? severity : levelName
);

const longForm = mapping({
  value: v.optional(v.unknown()),
  never: v.optional(v.unknown()),
  from: v.optional(oneOf(["packages"])),
  level: v.optional(v.unknown()),
  hint: v.optional(text),
  banner: v.optional(text),
});

/** A rule's effective setting. What a layer leaves out, it inherits. */
export interface Setting {
  readonly off: boolean;
  readonly value?: unknown;
  readonly negated?: boolean;
  /** The names of the project's packages are values too. */
  readonly from?: "packages";
  /** With `from`, the values that the config lists itself. */
  readonly valuesBesidePackages?: readonly string[];
  readonly level?: Level | number;
  readonly hint?: string;
  readonly banner?: string;
  /** The last layer that set anything. */
  readonly origin: Origin;
}

type Written = Partial<Omit<Setting, "origin">>;

function readValue(
  raw: unknown,
  negated: boolean,
  name: string,
  origin: Origin,
): Written {
  const definition = findRule(name);
  const refuse = (why: string): Error => configFailure(origin, `rule ${name}: ${why}`);
  if (raw === "never") [raw, negated] = [true, true];
  if (negated && definition?.never === undefined) {
    throw refuse('it cannot be "never"; use "off" to turn it off');
  }
  if (raw === true || raw === "always") return { negated };
  if (Array.isArray(raw) && typeof raw[0] === "number" && definition) {
    throw refuse(`write the value itself, as in "${name}: ${definition.example}", with no level in front`);
  }
  if (definition?.option === undefined) {
    throw refuse(`it takes no value; use ${definition?.never ? "always, never" : "true"}, a level or off`);
  }
  return { negated, from: undefined, value: validate(definition.option.schema, raw, origin, `rule ${name}`) };
}

function readWritten(raw: unknown, name: string, origin: Origin): Written {
  const definition = findRule(name);
  const label = `rule ${name}`;
  if (raw === false && definition?.name.endsWith("-empty")) {
    throw configFailure(
      origin,
      `${label}: false could mean two things; use "never" to require the field, or "off" to turn the rule off`,
    );
  }
  if (raw === "off" || raw === false) return { off: true };
  if (LEVELS.includes(raw as Level)) return { level: raw as Level };
  if (!isMapping(raw)) return readValue(raw, false, name, origin);

  const { value, never, from, level: written, ...advice } = validate(longForm, raw, origin, label);
  if (value !== undefined && never !== undefined) {
    throw configFailure(origin, `${label}: give "value" or "never", not both`);
  }
  if (from !== undefined && (!definition?.takesPackages || never !== undefined)) {
    throw configFailure(
      within(origin, "from"),
      `${label}: "from" is only for scope-enum, and not with "never"`,
    );
  }
  const key = never === undefined ? "value" : "never";
  return {
    ...advice,
    ...from && { value: undefined, negated: false },
    ...raw[key] === undefined ? {} : readValue(raw[key], key === "never", name, within(origin, key)),
    ...from && { from },
    ...written === undefined
      ? {}
      : written === "off"
      ? { off: true }
      : { level: validate(level, written, within(origin, "level"), `${label}: level`) },
  };
}

/** The only values that a field may have; empty if any will do. */
export function allowedValuesOf(settings: ReadonlyMap<string, Setting>, field: "type" | "scope"): string[] {
  const setting = settings.get(`${field}-enum`);
  return setting?.off || setting?.negated ? [] : setting?.value as string[] ?? [];
}

/** What one `rules` mapping says. `otherNames` are valid too, such as an assertion's, to set its level. */
export function readRules(rules: object, at: Origin, otherNames: readonly string[]): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const [name, raw] of Object.entries(rules)) {
    const origin = within(at, name);
    if (!findRule(name) && !otherNames.includes(name)) {
      throw configFailure(origin, unknownRule(name, otherNames));
    }
    settings.set(name, { off: false, ...readWritten(raw, name, origin), origin });
  }
  return settings;
}

/** Every rule that some layer sets. */
export function ruleSettings(config: Config, assertions: readonly string[]): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const document of config.layers) {
    const written = readRules(document.data.rules ?? {}, { document, path: ["rules"] }, assertions);
    for (const [name, setting] of written) settings.set(name, { ...settings.get(name), ...setting });
  }
  return settings;
}
