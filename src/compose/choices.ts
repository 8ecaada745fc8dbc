// What the config lets a header say.
import { originOf } from "../config/config.ts";
import { CUSTOMARY_TYPES } from "../grammar/header.ts";
import { declarations } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { allowedValuesOf, type Setting } from "../rules/settings.ts";
import type { Setup } from "../setup/setup.ts";

export interface HeaderChoices {
  readonly prefix: "required" | "optional" | "forbidden";
  readonly types: readonly string[];
  /** Empty if any scope will do. */
  readonly scopes: readonly string[];
  readonly scope: "required" | "optional" | "forbidden";
  /** Whether "!" is allowed. */
  readonly marks: boolean;
  /** A rule requires a trailer that git can find. */
  readonly trailersApart: boolean;
}

export const TYPE_MEANINGS: ReadonlyMap<string, string> = new Map(Object.entries({
  feat: "something new for users",
  fix: "a bug fix",
  docs: "documentation only",
  refactor: "restructured code, same behaviour",
  perf: "the same behaviour, faster or smaller",
  test: "tests only",
  build: "the build or its dependencies",
  ci: "continuous integration",
  style: "formatting only",
  chore: "other maintenance",
  revert: "undoes an earlier commit",
}));

/** The rules' settings for a message as far as it is written, under the overrides that match it. */
export async function effectiveSettings(
  { config, policy }: Setup,
  input: LintInput,
): Promise<Map<string, Setting>> {
  return await policy.overriddenSettings?.(policy.parse(input.message), input) ??
    (await declarations(config)).settings;
}

export async function headerChoicesOf(setup: Setup, input: LintInput): Promise<HeaderChoices> {
  const { config } = setup;
  const settings = await effectiveSettings(setup, input);
  const active = (rule: string) => settings.get(rule)?.off ? undefined : settings.get(rule);
  const listed = allowedValuesOf(settings, "type");
  const refused = active("type-enum")?.negated ? active("type-enum")!.value as string[] : [];
  const types = listed.length > 0 ? listed : CUSTOMARY_TYPES.filter((type) => !refused.includes(type));
  const usual = [...TYPE_MEANINGS.keys()].filter((type) => types.includes(type));
  // A package is offered once, under its usual name.
  const packages = active("scope-enum")?.from ? await config.packageNames?.() ?? [] : [];
  const isAlias = (scope: string): boolean =>
    packages.some((names) => names.includes(scope)) && !packages.some(([first]) => first === scope);
  const presence = (rule: string): HeaderChoices["scope"] =>
    active(rule) === undefined ? "optional" : active(rule)!.negated ? "required" : "forbidden";
  return {
    prefix: originOf(config, ["header", "prefix"]) ? presence("prefix-empty") : "forbidden",
    trailersApart: active("trailer-exists") !== undefined,
    types: [...new Set([...usual, ...types])],
    scopes: allowedValuesOf(settings, "scope").filter((scope) => !isAlias(scope)),
    scope: presence("scope-empty"),
    marks: !active("description-exclamation-mark")?.negated,
  };
}
