// A commitlint config as rules for our engine. commitlint's reading decides, and a native rule explains.
import { configFailure, type Origin } from "../../config/document.ts";
import { Failure, reasonOf } from "../../failure.ts";
import type { Commit } from "../../grammar/commit.ts";
import { generatedKind } from "../../grammar/generated.ts";
import { parse } from "../../grammar/parse.ts";
import { findRule } from "../../rules/catalogue.ts";
import type { Policy } from "../../rules/policy.ts";
import type { Inspector, LintInput, Rule } from "../../rules/rule.ts";
import { explainedBy } from "../explain.ts";
import type { Translation } from "../translation.ts";
import { ANGULAR_PARSER } from "./conventional.ts";
import { isIgnoredByDefault } from "./ignores.ts";
import type { CommitlintConfig } from "./load.ts";
import { parsedCommit } from "./mentions.ts";
import { commitlintTraits, draftOf, hasUsualHeader, nativeEquivalentOf, requiresGrammar } from "./native.ts";
import { CommitlintParser } from "./parser.ts";
import { testFor } from "./rules.ts";
import { type CommitlintSetting, settingsOf } from "./settings.ts";

const SEVERITIES = { warning: 1, error: 10 };

const PARSER_OPTIONS = [
  ...Object.keys(ANGULAR_PARSER),
  ..."breakingHeaderPattern notesPattern issuePrefixesCaseSensitive commentChar".split(" "),
];

function readerFor({ parser, source }: CommitlintConfig): CommitlintParser {
  try {
    return new CommitlintParser(parser);
  } catch (error) {
    throw new Failure("config", `${source?.name ?? "the command line"}: parserPreset: ${reasonOf(error)}`);
  }
}

async function builtIn(
  setting: CommitlintSetting,
  all: readonly CommitlintSetting[],
  reader: CommitlintParser,
): Promise<Inspector> {
  const test = testFor(setting, reader);
  // A malformed header breaks both of these rules, and needs explaining only once.
  const repeats = setting.name === "subject-empty" && all.some(({ name }) => name === "type-empty");
  const equivalent = repeats ? undefined : nativeEquivalentOf(setting, reader);
  const native = equivalent && await findRule(equivalent.name)!.build(equivalent.value, equivalent.never);
  return explainedBy(native, (commit) => test(reader.read(commit)));
}

/** commitlint's pattern reads "feat(a)(b): …" as the one scope "a)(b". */
async function doubledScope(): Promise<Inspector> {
  const syntax = await findRule("header-syntax")!.build(undefined, false);
  return (commit, report, input) => {
    const doubled = commit.faults.length === 1 && commit.faults[0].kind === "second-scope";
    if (doubled) syntax(commit, report, input);
  };
}

function userFailure(origin: Origin, what: string, error: unknown): Failure {
  return configFailure(origin, `${what} failed: ${reasonOf(error).split("\n")[0]}`);
}

/** A plugin's rule may be asynchronous, so it runs in `prepare`, and its outcome waits here for `inspect`. */
function pluginRule(
  { name, never, value, origin }: CommitlintSetting,
  config: CommitlintConfig,
  reader: CommitlintParser,
) {
  let prepared: { message: string; outcome: unknown } | undefined;
  const run = (commit: Commit, message: string): unknown => {
    const parsed = parsedCommit(reader, reader.read(commit), message);
    return config.plugins.get(name)!(parsed, never ? "never" : "always", value);
  };
  const prepare = async (commit: Commit, message: string): Promise<void> => {
    try {
      prepared = { message, outcome: await run(commit, message) };
    } catch (error) {
      throw userFailure(origin, `rule ${name}`, error);
    }
  };
  const inspect: Inspector = (commit, report, { message }) => {
    const outcome = prepared?.message === message ? prepared.outcome : run(commit, message);
    if (!Array.isArray(outcome)) {
      throw configFailure(origin, `rule ${name}: it did not return [valid, message]`);
    }
    if (!outcome[0]) {
      report({ message: String(outcome[1] ?? "the rule failed"), hint: "this rule is from a plugin" });
    }
  };
  return { prepare, inspect };
}

function ignoreTest(config: CommitlintConfig): Policy["ignores"][number] {
  return ({ text }, { isTitle }) => {
    const message = text.trimEnd();
    if ((message === "" && !isTitle) || (config.defaultIgnores && isIgnoredByDefault(message, isTitle))) {
      return true;
    }
    try {
      return config.ignores.some((ignores) => ignores(message));
    } catch (error) {
      throw userFailure(
        { document: config.source ?? { name: "the config", data: {} }, path: [] },
        "ignores",
        error,
      );
    }
  };
}

async function exactPolicy(
  config: CommitlintConfig,
  settings: readonly CommitlintSetting[],
  reader: CommitlintParser,
) {
  const isIgnored = ignoreTest(config);
  // A fixup passes every rule but is not ignored outright, so that it is still refused for a shared branch.
  const isPending = (commit: Commit): boolean =>
    config.defaultIgnores && generatedKind(commit.header.text) === "temporary";
  const preparations: ReturnType<typeof pluginRule>["prepare"][] = [];
  const rules: Rule[] = [];
  const add = (name: string, level: CommitlintSetting["level"], inspect: Inspector, never = false): void => {
    rules.push({
      ...commitlintTraits(name, never),
      name,
      severity: SEVERITIES[level],
      generated: true,
      inspect: (commit, report, input) => isPending(commit) ? undefined : inspect(commit, report, input),
    });
  };
  for (const setting of settings) {
    const plugin = config.plugins.has(setting.name) ? pluginRule(setting, config, reader) : undefined;
    if (plugin) preparations.push(plugin.prepare);
    add(
      setting.name,
      setting.level,
      plugin?.inspect ?? await builtIn(setting, settings, reader),
      setting.never,
    );
  }
  const grammar = hasUsualHeader(reader) ? requiresGrammar(settings) : undefined;
  if (grammar) add("header-syntax", grammar, await doubledScope());

  async function prepare(input: LintInput): Promise<void> {
    const { message } = input;
    const commit = parse(message);
    for (const run of isIgnored(commit, input) ? [] : preparations) await run(commit, message);
  }
  return {
    rules,
    ignores: [(commit, input) => isIgnored(commit, input) && !isPending(commit)],
    skipsGenerated: config.defaultIgnores,
    prepare: preparations.length > 0 ? prepare : undefined,
  } satisfies Partial<Policy>;
}

export function translateCommitlint(config: CommitlintConfig): Translation {
  const reader = readerFor(config);
  const settings = settingsOf(config);
  const unknown = Object.entries(config.parser).filter(([key, value]) =>
    value && !PARSER_OPTIONS.includes(key)
  );
  return {
    source: config.source,
    draft: draftOf(config, settings, reader),
    ignoredSettings: [
      ...config.ignoredSettings,
      ...unknown.map(([key]) => `the parser option "${key}" is not supported`),
    ],
    exact: () => exactPolicy(config, settings, reader),
  };
}
