// gitsnitch's assertions are native assertions, so the translated config is the one that runs.
import { configFailure } from "../../config/document.ts";
import { compileAdvice, isTemplate } from "../../rules/advice.ts";
import { findRule } from "../../rules/catalogue.ts";
import { compileRustPattern } from "../../text/pattern.ts";
import { type Data, NativeConfigBuilder } from "../native_config.ts";
import { fromRust } from "../rust_patterns.ts";
import type { Translation } from "../translation.ts";
import type { GitsnitchAssertion, GitsnitchCondition, GitsnitchConfig } from "./config.ts";
import { bandOf } from "./report.ts";

const MESSAGE_VIEWS = { raw: "stored", title: "title", body: "rest" };
const DIFF_VIEWS = { raw: "patch", file: "paths", line: "lines" };

/** Throws a SyntaxError, about the pattern as it was written, if it is not valid. */
function nativePattern(source: string): string {
  return fromRust(compileRustPattern(source).source, "regex") || "(?:)";
}

function nativeCondition(condition: GitsnitchCondition): Data {
  if (condition.type === "threshold_compare") {
    const { metric, operator, value } = condition;
    const key = metric === "line_count" ? "max-lines" : "max-files";
    const atMost = (most: number): Data => ({ [key]: { value: most, merges: "first-parent" } });
    return operator === "lte" ? atMost(value) : value === 0 ? { all: [] } : { not: atMost(value - 1) };
  }
  const views: Record<string, string> = condition.type.startsWith("msg") ? MESSAGE_VIEWS : DIFF_VIEWS;
  const of = condition.type === "branch_match" ? "branches" : views[condition.mode];
  const matches = condition.patterns.length === 0
    ? { any: [] }
    : { text: { of, pattern: condition.patterns.map(nativePattern) } };
  return condition.type.endsWith("_none") ? { not: matches } : matches;
}

/** The rule that an assertion's findings carry: its alias, unless a native rule has that name. */
export function ruleNameOf({ alias }: GitsnitchAssertion): string {
  return findRule(alias) ? `${alias}-assertion` : alias;
}

/** Text that a native hint or banner shows as it is. */
export function verbatim(text: string): string {
  return isTemplate(text) ? text.replace(/\{(?=[{%#])/g, '{{ "{" }}') : text;
}

/** A native banner sees one commit, so gitsnitch's variables are defined from that. */
function withVariables(assertion: GitsnitchAssertion, config: GitsnitchConfig): string {
  const { alias, description, severity, hint, banner } = assertion;
  const band = bandOf(severity, config);
  const fixed = {
    assertion_alias: alias,
    description,
    severity,
    severity_band: band,
    text: `[${band}:${severity}] ${alias}`,
    hint,
  };
  const commit = '"commit_sha": commit.sha, "commit_sha_short": commit.short, "commit_title": commit.header';
  // Native templates drop the line break after a block tag and the indent before one, and gitsnitch's keep both.
  const kept = banner.replace(/(?<!-)%\}(?=\n)|^[ \t]+(?=\{%(?!-))/gm, '$&{{ "" }}');
  return `{% set violation = { ${commit}, ${JSON.stringify(fixed).slice(1, -1)} } %}` +
    `{% set violations = [violation] %}{% set violation_banners = violations %}${kept}`;
}

/** A banner that cannot be rendered is shown as written, and added to the notes. */
async function nativeBanner(
  assertion: GitsnitchAssertion,
  config: GitsnitchConfig,
  notes: string[],
): Promise<string> {
  if (!isTemplate(assertion.banner)) return assertion.banner;
  const template = withVariables(assertion, config);
  try {
    await compileAdvice(template, assertion.alias);
    return template;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    notes.push(`the banner of ${assertion.alias} is shown as written: ${error.message}`);
    return verbatim(assertion.banner);
  }
}

/** Native bands must all differ, so one that begins with the band below it is moved up. */
function nativeBands({ severity_bands: bands }: GitsnitchConfig): Record<string, number> {
  const warning = Math.max(bands.Warning, 1);
  const error = Math.max(bands.Error, warning + 1);
  return {
    info: Math.min(bands.Information, warning - 1),
    warning,
    error,
    fatal: Math.max(bands.Fatal, error + 1),
  };
}

export async function translateGitsnitch(config: GitsnitchConfig): Promise<Translation> {
  const { source, history, assertions } = config;
  const draft = new NativeConfigBuilder();
  const ignoredSettings: string[] = [];
  const bands = draft.sections.bands = nativeBands(config);
  draft.sections.shallow = {
    heal: history.autoheal_shallow_tries === 0 ? "never" : history.autoheal_shallow ?? "incremental",
    step: Math.max(1, history.autoheal_shallow_shift ?? 10),
    tries: Math.min(30, history.autoheal_shallow_tries || 6),
  };
  if ([config, ...assertions].some(({ custom_meta }) => Object.keys(custom_meta).length > 0)) {
    draft.caveats.add(
      'custom_meta: to keep it in the report, pass --custom-meta to "commitwright as gitsnitch"',
    );
  }
  draft.caveats.add(
    `a violation of severity ${config.severity_bands.Error} or more now exits 1, and any other 0`,
  );

  for (const [index, assertion] of assertions.entries()) {
    const { alias, description, hint, banner, severity, skip_if, must_satisfy } = assertion;
    try {
      draft.assertions.push({
        name: ruleNameOf(assertion),
        ...description !== "" && { description },
        ...skip_if && { unless: nativeCondition(skip_if.condition) },
        require: nativeCondition(must_satisfy.condition),
        level: severity >= config.severity_bands.Error ? Math.max(severity, bands.error) : severity,
        ...hint.trim() !== "" && { hint: verbatim(hint) },
        ...banner.trim() !== "" && { banner: await nativeBanner(assertion, config, ignoredSettings) },
      });
    } catch (error) {
      if (!(error instanceof SyntaxError) || source === undefined) throw error;
      throw configFailure(
        { document: source, path: ["assertions", index] },
        `assertion ${alias}: ${error.message}`,
      );
    }
    if (assertion.skip) draft.rules[ruleNameOf(assertion)] = "off";
  }
  return { source, draft, ignoredSettings };
}
