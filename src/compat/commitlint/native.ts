// The native config that says what a commitlint config says.
import { inline } from "../../config/write.ts";
import type { RuleTraits } from "../../rules/rule.ts";
import { traitsOf } from "../../rules/selection.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import { alternatives } from "../../text/wording.ts";
import { type Data, NativeConfigBuilder } from "../native_config.ts";
import { anyDelimiter, anyOf } from "../patterns.ts";
import { ANGULAR_PARSER, CONVENTIONAL_PARSER } from "./conventional.ts";
import { DEFAULT_IGNORES, IGNORE_COMMENTS } from "./ignores.ts";
import type { CommitlintConfig } from "./load.ts";
import { stylePattern } from "./native_case.ts";
import type { CommitlintParser } from "./parser.ts";
import { type CommitlintSetting, splitName, valueOf } from "./settings.ts";

/** The native rule nearest in meaning to one of commitlint's. */
export interface NativeEquivalent {
  readonly name: string;
  readonly value?: unknown;
  readonly never: boolean;
}

const headerSource = ({ options }: CommitlintParser): string =>
  new RegExp(options.headerPattern ?? "").source;

export function hasUsualHeader(reader: CommitlintParser): boolean {
  return String(reader.options.headerCorrespondence) === String(ANGULAR_PARSER.headerCorrespondence) &&
    [ANGULAR_PARSER, CONVENTIONAL_PARSER].some(({ headerPattern }) =>
      headerPattern.source === headerSource(reader)
    );
}

function needsHeaderToMatch({ name, never }: CommitlintSetting): boolean {
  return never && (name === "type-empty" || name === "subject-empty");
}

/** The level at which a header that does not match its pattern is refused, if it is. */
export function requiresGrammar(
  settings: readonly CommitlintSetting[],
): CommitlintSetting["level"] | undefined {
  const levels = settings.filter(needsHeaderToMatch).map(({ level }) => level);
  return levels.includes("error") ? "error" : levels[0];
}

/** Whether a rule looks at what a header pattern of the config's own has captured. */
function isOnCustomCapture({ name }: CommitlintSetting, reader: CommitlintParser): boolean {
  return /^(?:type|scope|subject)-(?!full-stop|exclamation)/.test(name) && !hasUsualHeader(reader);
}

export function nativeEquivalentOf(
  setting: CommitlintSetting,
  reader: CommitlintParser,
): NativeEquivalent | undefined {
  const { never } = setting;
  const [, check] = splitName(setting.name);
  const name = setting.name.replace(/^subject-/, "description-");
  if (isOnCustomCapture(setting, reader)) return undefined;
  if (needsHeaderToMatch(setting)) return { name: "header-syntax", never: false };
  if (check.endsWith("-length")) return { name, value: Math.floor(valueOf("length", setting)), never: false };
  switch (name === "type-enum" || name === "scope-enum" ? name : check) {
    case "type-enum":
      return { name, value: valueOf("words", setting), never };
    case "scope-enum": {
      const { scopes, scopesByType } = valueOf("scopes", setting);
      return Object.keys(scopesByType).length > 0 ? undefined : { name, value: scopes, never };
    }
    case "case": {
      const { cases } = valueOf("styles", setting);
      return cases.some(({ when }) => when === "never")
        ? undefined
        : { name, value: cases.map((each) => each.case), never };
    }
    case "full-stop":
      return { name, value: valueOf("text", setting) ?? ".", never };
    case "references-empty":
      return {
        name,
        value: (reader.options.issuePrefixes ?? []).filter((prefix) => typeof prefix === "string"),
        never,
      };
    case "signed-off-by":
    case "trailer-exists": {
      const token = /^([\w-]+):? ?$/.exec(valueOf("text", setting) ?? "")?.[1];
      if (token === "Signed-off-by") return { name: "signed-off-by", never };
      return token === undefined ? undefined : { name: "trailer-exists", value: [token], never };
    }
    case "trim":
      return { name, never: false };
    case "empty":
    case "exclamation-mark":
      return { name, never };
    case "leading-blank":
    case "breaking-change-exclamation-mark":
      return never ? undefined : { name, never };
  }
  return undefined;
}

/** What one of commitlint's rules reads. A plugin's "function-rules/body-empty" reads what "body-empty" does. */
export function commitlintTraits(name: string, never: boolean): RuleTraits | undefined {
  return traitsOf(name.replace(/^.*\//, "").replace(/^subject-/, "description-"), never);
}

const PREFIX = "^\\w+(?:\\(.*\\))?!?: ";
const HAS_SCOPE = { header: "^\\w*\\(.+\\)!?: " };
const MARKED = { header: "^\\w*(?:\\(.*\\))?!: " };
const NOTED = { message: "\\nBREAKING[ -]CHANGE:" };

/** A header whose scope is made of these pieces, with these delimiters between them. */
function scopeMadeOf(piece: string, delimiters: readonly string[]): Data {
  const between = anyDelimiter(delimiters);
  return { header: `^\\w*\\(${piece}(?:(?:${between})${piece})*\\)!?: ` };
}

/** For a rule with no native equivalent: when it applies, and what `always` requires. Undefined if nothing can say it. */
function conditionsFor(setting: CommitlintSetting): { when?: Data; require: Data } | undefined {
  switch (setting.name) {
    case "header-breaking-change":
      return { require: { header: "^BREAKING[ -]CHANGE:" } };
    case "breaking-change-exclamation-mark":
      return { require: { any: [{ all: [MARKED, NOTED] }, { not: { any: [MARKED, NOTED] } }] } };
    case "body-leading-blank":
      return { when: { body: "." }, require: { message: "^.*\\n\\n" } };
    case "footer-leading-blank": {
      const opening = "(?:BREAKING CHANGE|[\\w-]+)(?:: | #).";
      return { when: { message: `\\n${opening}` }, require: { message: `\\n\\n${opening}` } };
    }
    case "signed-off-by":
    case "trailer-exists":
      return {
        require: { message: `(?:^|\\n)${escapeRegExp(valueOf("text", setting) ?? "")}.*(?:\\n.+)*\\s*$` },
      };
    case "scope-delimiter-style":
      return { when: HAS_SCOPE, require: scopeMadeOf("[\\pL\\pM\\pN_-]*", valueOf("delimiters", setting)) };
    case "scope-enum": {
      const { scopes, scopesByType, delimiters } = valueOf("scopes", setting);
      const listed = (names: string[]): Data =>
        names.length === 0 ? HAS_SCOPE : scopeMadeOf(anyOf(names), delimiters);
      const any = Object.entries(scopesByType).map(([type, names]): Data => ({ type, ...listed(names) }));
      any.push({ not: { type: Object.keys(scopesByType) }, ...listed(scopes) });
      return setting.never ? undefined : { when: HAS_SCOPE, require: { any } };
    }
  }
  return undefined;
}

/** What a finding says in place of the patterns that stand for a rule. */
function describeRule({ name, never, value }: CommitlintSetting): string {
  const shown = value === undefined ? "" : ` ${inline(value)}`;
  return `the message breaks the rule "${name}: ${never ? "never" : "always"}${shown}"`;
}

/** Native lists are matched in any letter case, and their scopes are parted only by commas. */
function keepSpelling(
  draft: NativeConfigBuilder,
  setting: CommitlintSetting,
  values: string[],
  all: readonly CommitlintSetting[],
): void {
  const { name, level } = setting;
  const [field] = splitName(name);
  const inLowerCase = field === "type" &&
    all.some((other) =>
      other.name === `${field}-case` && !other.never && other.level === level &&
      valueOf("styles", other).cases.every((each) => each.case === "lower-case")
    );
  if (inLowerCase && values.every((value) => value === value.toLowerCase())) return;
  draft.assertions.push({
    name: `${field}-spelling`,
    description: `the ${field} must be written exactly as one of: ${values.join(", ")}`,
    ...field === "type"
      ? { when: { header: PREFIX }, require: { header: `^${anyOf(values)}[(!:]` } }
      : { when: HAS_SCOPE, require: scopeMadeOf(anyOf(values), valueOf("scopes", setting).delimiters) },
    level,
  });
  // The list would refuse "api/cli". It stays for the composer and for its suggestions, and the assertion decides.
  if (field === "scope") draft.set(name, values, { level: "info" });
}

function addEquivalent(
  draft: NativeConfigBuilder,
  setting: CommitlintSetting,
  equivalent: NativeEquivalent,
  all: readonly CommitlintSetting[],
): void {
  const { level } = setting;
  const { value, never } = equivalent;
  const [field, check] = splitName(setting.name);
  // Unless the grammar is required there may be no description, and commitlint looks at the header anyway.
  const onHeader = setting.name === "subject-full-stop" && !requiresGrammar(all);
  const pattern = check === "case" && !never ? stylePattern(field, value as string[]) : undefined;
  if (value === Infinity || value === "" || (check === "enum" && String(value) === "")) return;
  if (pattern !== undefined) {
    const styles = value as string[];
    draft.comments.set(
      pattern,
      `commitlint's ${setting.name}, with its exceptions for quoted text and digits.\n` +
        `Simpler and nearly the same:\n${equivalent.name}: [${styles.join(", ")}]`,
    );
    const hint = `write it in ${alternatives(styles)}`;
    return draft.set(equivalent.name.replace(/case$/, "pattern"), pattern, { level, hint });
  }
  draft.set(onHeader ? "header-full-stop" : equivalent.name, value, { never, level });
  if (check === "enum" && !never) keepSpelling(draft, setting, value as string[], all);
}

function addGrammar(
  draft: NativeConfigBuilder,
  level: CommitlintSetting["level"],
  reader: CommitlintParser,
): void {
  const source = headerSource(reader);
  if (hasUsualHeader(reader)) {
    draft.set("header-syntax", true, { level });
    draft.caveats.add('a malformed scope, as in "fix(): …", now fails');
    const knowsMark = source.includes("!") || reader.options.breakingHeaderPattern;
    if (!knowsMark) draft.set("description-exclamation-mark", true, { never: true, level });
  } else if (/\(\?<?[=!]|\\[1-9uk]/.test(source)) {
    draft.unexpressed.push(`headerPattern /${source}/ cannot be written in RE2 syntax`);
  } else {
    const flags = new RegExp(reader.options.headerPattern ?? "").ignoreCase ? "(?i)" : "";
    draft.assertions.push({ name: "header-shape", require: { header: flags + source }, level });
  }
}

/** Whether it matters where the body ends. It does not under one line limit for both sides. */
function dependsOnFooterStart(settings: readonly CommitlintSetting[]): boolean {
  const deciding = settings.filter(({ name, level }) => level === "error" && /^(?:body|footer)-/.test(name));
  const [first, second] = deciding;
  const isOneLimit = deciding.length === 2 && first.value === second.value &&
    deciding.every(({ name }) => name.endsWith("-max-line-length"));
  return deciding.length > 0 && !isOneLimit;
}

export function draftOf(
  config: CommitlintConfig,
  settings: readonly CommitlintSetting[],
  reader: CommitlintParser,
): NativeConfigBuilder {
  const draft = new NativeConfigBuilder();
  const builtIn = settings.filter(({ name }) => !config.plugins.has(name));
  const grammar = requiresGrammar(builtIn);
  if (grammar) addGrammar(draft, grammar, reader);
  if (dependsOnFooterStart(builtIn)) {
    draft.caveats.add('a line such as "Note: …" now starts the footers only in the last paragraphs');
  }
  if (builtIn.some(({ name }) => splitName(name)[1] === "max-line-length")) {
    draft.caveats.add("a line of fenced or indented code may now be of any length");
  }
  if (config.defaultIgnores) {
    draft.sections.ignore.messages = DEFAULT_IGNORES;
    for (const [pattern, comment] of IGNORE_COMMENTS) draft.comments.set(pattern, comment);
  }
  if (config.formatter && config.formatter.name !== "@commitlint/format") {
    draft.caveats.add(
      `formatter: to keep it, pass --format ${config.formatter.name} to "commitwright as commitlint"`,
    );
  }
  if (config.ignores.length > 0) {
    draft.unexpressed.push("ignores: its functions are code; ignore.messages takes patterns");
  }
  for (const { name } of settings.filter((setting) => !builtIn.includes(setting))) {
    draft.unexpressed.push(`rule ${name}: it is a plugin's code; an assertion may do the same`);
  }
  for (const setting of builtIn.filter((each) => !needsHeaderToMatch(each))) {
    const { name, never, level } = setting;
    if (name === "header-breaking-change" && never && grammar === level && hasUsualHeader(reader)) continue;
    if (
      typeof setting.origin.path.reduce((data, key) => Object(data)[key], setting.origin.document.data) ===
        "function"
    ) {
      draft.caveats.add(
        `rule ${name}: its value comes from a function, so the function's current result is used from now on`,
      );
    }
    const equivalent = nativeEquivalentOf(setting, reader);
    const conditions = equivalent || isOnCustomCapture(setting, reader) ? undefined : conditionsFor(setting);
    if (equivalent) addEquivalent(draft, setting, equivalent, builtIn);
    else if (conditions) {
      const require = never ? { not: conditions.require } : conditions.require;
      draft.assertions.push({
        name: `${never ? "never" : "always"}-${name.replaceAll("-", "_")}`,
        description: describeRule(setting),
        ...conditions,
        require,
        level,
      });
    } else {
      const why = isOnCustomCapture(setting, reader)
        ? "it checks a group that headerPattern captures"
        : "no native rule takes this value";
      draft.unexpressed.push(`rule ${name}: ${why}`);
    }
  }
  return draft;
}
