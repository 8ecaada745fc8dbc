import { type Config, nearestOrigin, readSection } from "../config/config.ts";
import { configFailure, type Origin } from "../config/document.ts";
import { configuredParser } from "../config/parser.ts";
import * as sections from "../config/sections/lint.ts";
import type { DeepenOptions } from "../git/shallow.ts";
import type { Commit } from "../grammar/commit.ts";
import type { MessageParser } from "../grammar/parse.ts";
import { compileAdvice, isTemplate } from "./advice.ts";
import type { Declared } from "./assertions/assertions.ts";
import { findRule } from "./catalogue.ts";
import { type Bands, LEVELS, severityOf } from "./levels.ts";
import { Needs } from "./needs.ts";
import type { Advice, Inspector, LintInput, Rule, RuleTraits } from "./rule.ts";
import { allowedValuesOf, ruleSettings, type Setting } from "./settings.ts";

/** A config, compiled once for a run. It is plain data, so a variant is `{ ...policy, rules }`. */
export interface Policy {
  readonly parse: MessageParser;
  readonly rules: readonly Rule[];
  /** Listed for a header that has none. */
  readonly allowedTypes?: readonly string[];
  readonly bands: Bands;
  readonly needs: Needs;
  /** A commit for which any of these holds is skipped. */
  readonly ignores: readonly ((commit: Commit, input: LintInput) => boolean)[];
  /** Work that must be awaited just before a message is linted, such as the asynchronous rules of a plugin. */
  readonly prepare?: (input: LintInput) => Promise<void>;
  readonly skipsGenerated: boolean;
  /** The commits are bound for a shared branch, so fixup, squash and amend commits are refused. */
  readonly shared: boolean;
  /** `lint --ci` leaves out merge commits, as ccval's action does, though ccval itself would refuse them. */
  readonly skipsMergesInCi?: boolean;
  /** A revision that is left out of every range, with its ancestors. */
  readonly before: string | undefined;
  readonly deepening: DeepenOptions;
}

/** Patterns and templates complain with a SyntaxError; this adds the file, line and name. */
async function naming<T>(origin: Origin, label: string, compile: () => Promise<T>): Promise<T> {
  try {
    return await compile();
  } catch (error) {
    throw error instanceof SyntaxError ? configFailure(origin, `${label}: ${error.message}`) : error;
  }
}

function readBands(config: Config): Bands {
  const bands = readSection(config, sections.bands);
  const wrong = LEVELS.find((level, index) => index > 0 && bands[level] <= bands[LEVELS[index - 1]]);
  if (wrong === undefined) return bands;
  const order = LEVELS.map((level) => `${level} ${bands[level]}`).join(", ");
  throw configFailure(
    nearestOrigin(config, ["bands", wrong]),
    `bands: each must begin above the one before, but they are ${order}`,
  );
}

async function compileIgnores(
  config: Config,
  lists: Record<"authors" | "messages", string[]>,
): Promise<Policy["ignores"]> {
  const ignores: Policy["ignores"][number][] = [];
  for (const key of ["authors", "messages"] as const) {
    for (const [index, source] of lists[key].entries()) {
      const { compilePattern } = await import("../text/pattern.ts");
      const origin = { ...nearestOrigin(config, ["ignore", key]), path: ["ignore", key, index] };
      const { test } = await naming(origin, `ignore.${key}`, () => Promise.resolve(compilePattern(source)));
      ignores.push(
        key === "messages"
          ? ({ text }) => test(text)
          : (_, { author }) => author !== undefined && test(author),
      );
    }
  }
  return ignores;
}

/** The config's assertions, and the settings of its rules. The assertion code loads only if there are any. */
export async function declarations(
  config: Config,
): Promise<{ assertions: Declared[]; settings: Map<string, Setting> }> {
  const any = config.layers.some((layer) => layer.data.assertions);
  const assertions = any ? (await import("./assertions/assertions.ts")).declaredAssertions(config) : [];
  const settings = ruleSettings(config, assertions.map(({ name }) => name));
  for (const [name, setting] of settings) {
    if (setting.off || setting.from === undefined) continue;
    const names = (await config.packageNames?.() ?? []).flat();
    const value = [...new Set([...names, ...setting.value as string[] ?? []])];
    // An empty list would allow every scope.
    if (value.length === 0) {
      throw configFailure(
        setting.origin,
        `rule ${name}: the project has no packages; list them under "packages", or give the scopes as "value"`,
      );
    }
    settings.set(name, { ...setting, value });
  }
  return { assertions, settings };
}

/** Checks everything in the config that lint reads. An error names the file, the line and the rule. */
export async function compilePolicy(config: Config): Promise<Policy> {
  const bands = readBands(config);
  const ignore = readSection(config, sections.ignore);
  const { assertions, settings } = await declarations(config);
  const needs = new Needs();
  needs.author = ignore.authors.length > 0;

  const advice = (source: string, name: string): Promise<Advice> => {
    const template = isTemplate(source) ? source : "";
    needs.author ||= /\bauthor\b/.test(template);
    needs.branch ||= /\bbranch\b/.test(template);
    if (/\bcommit\.(?:files|lines)\b/.test(template)) needs.diff("counts");
    return compileAdvice(source, name);
  };

  const finish = async (
    name: string,
    { level = "error", hint, banner }: Partial<Setting>,
    compiled: RuleTraits & { readonly inspect: Inspector },
  ): Promise<Rule> => ({
    ...compiled,
    name,
    severity: severityOf(level, bands),
    hint: hint === undefined ? undefined : await advice(hint, name),
    banner: banner === undefined ? undefined : await advice(banner, name),
    generated: false,
  });

  const rules: Rule[] = [];
  for (const [name, setting] of settings) {
    const definition = findRule(name);
    if (setting.off || definition === undefined) continue;
    rules.push(
      await naming(setting.origin, `rule ${name}`, async () => {
        const value = setting.value ?? definition.option?.fallback;
        if (definition.option && value === undefined) {
          throw new SyntaxError(`it needs a value, as in "${name}: ${definition.example}"`);
        }
        const { negated = false } = setting;
        definition.need?.(value, needs);
        const inspect = await definition.build(value, negated);
        return await finish(name, setting, { ...definition.traits(negated), inspect });
      }),
    );
  }
  for (const assertion of assertions) {
    const { name, origin, generated } = assertion;
    const override = settings.get(name);
    if (override?.off) continue;
    const { compileAssertion } = await import("./assertions/assertions.ts");
    const rule = await naming(origin, `assertion ${name}`, async () => {
      const compiled = await compileAssertion(
        { ...assertion, generated: generated || !ignore.generated },
        needs,
      );
      return await finish(name, { ...assertion, ...override }, compiled);
    });
    rules.push({ ...rule, generated });
  }

  return {
    parse: await configuredParser(config),
    rules,
    allowedTypes: allowedValuesOf(settings, "type"),
    bands,
    needs,
    ignores: await compileIgnores(config, ignore),
    skipsGenerated: ignore.generated,
    shared: false,
    before: ignore.before,
    deepening: readSection(config, sections.shallow),
  };
}
