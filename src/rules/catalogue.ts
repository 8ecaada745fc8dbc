import { editDistance } from "../text/nearest.ts";
import { aiAttribution } from "./checks/agents.ts";
import { letterCase } from "./checks/case.ts";
import type { Check } from "./checks/check.ts";
import { fullStop, trim } from "./checks/edges.ts";
import { maxLength, maxLineLength, minLength } from "./checks/length.ts";
import { descriptionImperative } from "./checks/mood.ts";
import { empty } from "./checks/presence.ts";
import { SYNTAX_RULES } from "./checks/syntax.ts";
import { TRAILER_RULES } from "./checks/trailers.ts";
import { allowedValues, pattern } from "./checks/values.ts";
import { type Field, FIELDS, namedFooter } from "./fields.ts";
import type { RuleDefinition } from "./rule.ts";

export const CHECKS: readonly Check[] = [
  empty,
  allowedValues,
  minLength,
  maxLength,
  maxLineLength,
  letterCase,
  trim,
  fullStop,
  pattern,
];

/** The rules that are not a check on a field. */
export const MESSAGE_RULES: readonly RuleDefinition[] = [
  ...SYNTAX_RULES,
  ...TRAILER_RULES,
  descriptionImperative,
  aiAttribution,
];

/** The rule `<field>-<check>`. */
export function fieldRule(field: Field, check: Check): RuleDefinition {
  return {
    ...check,
    name: `${field.name}-${check.name}`,
    summary: check.summary.replace("{field}", field.label),
    never: check.never?.replace("{field}", field.label),
    takesPackages: field.part === "scope" && check === allowedValues,
    traits: (negated) => ({
      reads: [field.part],
      needsWholeMessage: field.multiline && check.wantsMore?.(negated),
      hiddenBySuffix: check.readsEnd && (field.part === "header" || field.part === "description"),
      wraps: check.wraps,
    }),
    build: (value, negated) => check.build(field, value, negated),
  };
}

/** Every rule, except those on a named footer, of which there is no end. */
export function allRules(): RuleDefinition[] {
  return [...MESSAGE_RULES, ...FIELDS.flatMap((field) => CHECKS.map((check) => fieldRule(field, check)))];
}

function tokenIn(name: string): string | undefined {
  return name.startsWith("footer(") ? /^footer\(([^()]+)\)/.exec(name)?.[1] : undefined;
}

function ruleNamed(name: string): RuleDefinition | undefined {
  const own = MESSAGE_RULES.find((rule) => rule.name === name);
  const check = own ? undefined : CHECKS.find((candidate) => name.endsWith(`-${candidate.name}`));
  if (check === undefined) return own;
  const fieldName = name.slice(0, -check.name.length - 1);
  const token = tokenIn(name);
  const field = (token === undefined ? FIELDS : [namedFooter(token)]).find((candidate) =>
    candidate.name === fieldName
  );
  return field && fieldRule(field, check);
}

const foundRules = new Map<string, RuleDefinition>();

/** Compiling a config asks for each rule several times, so the answers are kept. */
export function findRule(name: string): RuleDefinition | undefined {
  const rule = foundRules.get(name) ?? ruleNamed(name);
  if (rule) foundRules.set(name, rule);
  return rule;
}

/** The sentence for a name that is no rule, with the nearest that is. */
export function unknownRule(name: string, others: readonly string[] = []): string {
  const respelt = name.slice(0, 100).toLowerCase().replace(/^subject/, "description").replace(
    /-values$/,
    "-enum",
  );
  const [, field, wish] = /^(.*)-(required|forbidden)$/.exec(respelt) ?? [];
  if (wish && findRule(`${field}-empty`)) {
    return `unknown rule "${name}"; did you mean "${field}-empty: ${
      wish === "required" ? "never" : "always"
    }"?`;
  }
  const token = tokenIn(name);
  const rules = token === undefined
    ? allRules()
    : CHECKS.map((check) => fieldRule(namedFooter(token), check));
  const ranked = [...rules.map((rule) => rule.name), ...others].map((known) => ({
    known,
    distance: editDistance(respelt, known.toLowerCase()),
  }));
  // A part of a name, such as "imperative", is many edits away from it.
  const containing = ranked.filter(({ known }) => `-${known}-`.includes(`-${respelt}-`));
  const nearest = (containing.length > 0 ? containing : ranked).reduce((a, b) =>
    b.distance < a.distance ? b : a
  );
  const isNear = containing.length > 0 || nearest.distance < respelt.length * 2 / 3;
  const advice = isNear ? `did you mean "${nearest.known}"?` : '"commitwright rules" lists them';
  return `unknown rule "${name}"; ${advice}`;
}
