import { type Config, nearestOrigin, readSection } from "../config/config.ts";
import { configFailure } from "../config/document.ts";
import { configuredParser } from "../config/parser.ts";
import * as sections from "../config/sections/lint.ts";
import { findRule } from "./catalogue.ts";
import { RuleCompiler, withOrigin } from "./compile_rule.ts";
import type { Policy } from "./compiled_policy.ts";
import { declarations } from "./declarations.ts";
import { type Bands, LEVELS } from "./levels.ts";
import { Needs } from "./needs.ts";
import type { CommitTest, Rule } from "./rule.ts";
import { allowedValuesOf } from "./settings.ts";

export { declarations, type Policy };

function readBands(config: Config): Bands {
  const bands = readSection(config, sections.bands);
  const wrong = LEVELS.find((level, index) => index > 0 && bands[level] <= bands[LEVELS[index - 1]]);
  if (wrong === undefined) return bands;
  const order = LEVELS.map((level) => `${level} ${bands[level]}`).join(", ");
  throw configFailure(
    nearestOrigin(config, ["bands", wrong]),
    `bands: each level must start at a higher severity than the one before, but they are ${order}`,
  );
}

async function compileIgnores(
  config: Config,
  lists: Record<"authors" | "messages", string[]>,
): Promise<Policy["ignores"]> {
  const ignores: CommitTest[] = [];
  for (const key of ["authors", "messages"] as const) {
    for (const [index, source] of lists[key].entries()) {
      const { compilePattern } = await import("../text/pattern.ts");
      const origin = { ...nearestOrigin(config, ["ignore", key]), path: ["ignore", key, index] };
      const { test } = await withOrigin(
        origin,
        `ignore.${key}`,
        () => Promise.resolve(compilePattern(source)),
      );
      ignores.push(
        key === "messages"
          ? ({ text }) => test(text)
          : (_, { author }) => author !== undefined && test(author),
      );
    }
  }
  return ignores;
}

/** The policy before `overrides`, for a caller that first puts another tool's rules into it. */
export async function compileBasePolicy(config: Config): Promise<Policy> {
  const bands = readBands(config);
  const ignore = readSection(config, sections.ignore);
  const { assertions, settings } = await declarations(config);
  const needs = new Needs();
  needs.author = ignore.authors.length > 0;
  const compiler = new RuleCompiler(bands, needs);

  const rules: Rule[] = [];
  for (const [name, setting] of settings) {
    const definition = findRule(name);
    if (definition && !setting.off) rules.push(await compiler.compile(definition, setting));
  }
  for (const assertion of assertions) {
    const setting = settings.get(assertion.name);
    if (setting?.off) continue;
    const { assertionRule } = await import("./assertions/assertions.ts");
    rules.push(
      await assertionRule(assertion, setting, { compiler, needs, skipsGenerated: ignore.generated }),
    );
  }

  return {
    parse: await configuredParser(config),
    rules,
    allowedTypes: allowedValuesOf(settings, "type"),
    allowsPlainHeader: settings.get("header-syntax")?.off ? () => true : undefined,
    scopeHistory: config.scopeHistory,
    bands,
    needs,
    ignores: await compileIgnores(config, ignore),
    skipsGenerated: ignore.generated,
    shared: false,
    before: ignore.before,
    deepening: readSection(config, sections.shallow),
  };
}

/** The code for overrides loads only if the config has any. */
export async function applyOverrides(policy: Policy, config: Config): Promise<Policy> {
  if (!config.layers.some(({ data }) => data.overrides)) return policy;
  return await (await import("./overrides.ts")).withOverrides(policy, config);
}

/** Checks everything in the config that lint reads. An error names the file, the line and the rule. */
export async function compilePolicy(config: Config): Promise<Policy> {
  return await applyOverrides(await compileBasePolicy(config), config);
}

/** Each rule's name once, though overrides may give it several variants. */
export function ruleNames({ rules }: Policy): string[] {
  return [...new Set(rules.map(({ name }) => name))];
}
