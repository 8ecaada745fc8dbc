// What the config lets a header say.
import type { Config } from "../config/config.ts";
import { CUSTOMARY_TYPES } from "../grammar/header.ts";
import { declarations } from "../rules/policy.ts";

export interface HeaderChoices {
  readonly types: readonly string[];
  /** Empty if any scope will do. */
  readonly scopes: readonly string[];
  readonly scope: "required" | "optional" | "forbidden";
  /** Whether "!" is allowed. */
  readonly marks: boolean;
}

export const TYPE_MEANINGS: ReadonlyMap<string, string> = new Map(Object.entries({
  feat: "something new for users",
  fix: "a bug fix",
  docs: "documentation only",
  refactor: "the same behaviour, arranged better",
  perf: "the same behaviour, faster or smaller",
  test: "tests only",
  build: "the build or its dependencies",
  ci: "continuous integration",
  style: "formatting only",
  chore: "upkeep that fits nothing else",
  revert: "undoes an earlier commit",
}));

export async function headerChoicesOf(config: Config): Promise<HeaderChoices> {
  const { settings } = await declarations(config);
  const active = (rule: string) => settings.get(rule)?.off ? undefined : settings.get(rule);
  const listed = (rule: string): string[] =>
    active(rule)?.negated ? [] : active(rule)?.value as string[] ?? [];
  const refused = active("type-enum")?.negated ? active("type-enum")!.value as string[] : [];
  const types = listed("type-enum").length > 0
    ? listed("type-enum")
    : CUSTOMARY_TYPES.filter((type) => !refused.includes(type));
  const usual = [...TYPE_MEANINGS.keys()].filter((type) => types.includes(type));
  const presence = active("scope-empty");
  return {
    types: [...new Set([...usual, ...types])],
    scopes: listed("scope-enum"),
    scope: presence === undefined ? "optional" : presence.negated ? "required" : "forbidden",
    marks: !active("description-exclamation-mark")?.negated,
  };
}
