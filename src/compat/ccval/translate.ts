import { configFailure, type Document } from "../../config/document.ts";
import { readDocument } from "../../config/read.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Foreign } from "../detect.ts";
import { NativeConfigBuilder } from "../native_config.ts";
import { anyCharacters, anyOf } from "../patterns.ts";
import { fromRust } from "../rust_patterns.ts";
import type { Translation } from "../translation.ts";
import {
  constraintsOf,
  endsInNewline,
  type FieldConstraints,
  isRequired,
  nameOf,
  PRESET_PATTERNS,
} from "./config.ts";
import { HEADER } from "./parser.ts";
import { CONTROL, rulesFor, syntaxRules } from "./rules.ts";

/** Native fields have no final newline, and a pattern's last "\n$" stands for it. */
function withoutNewline(source: string): string {
  return source.replace(
    /(?<!\\)((?:\\\\)*)(?:\\n|\n)\??(\$|\\z)?$/,
    (all, before, end) => end ? `${before}$` : all,
  );
}

function addPatterns(draft: NativeConfigBuilder, constraints: FieldConstraints): void {
  const name = nameOf(constraints);
  const { regexes, values } = constraints.rules;
  // Native fields also leave out the spaces around them, which the check `trim` looks at instead.
  const isOnEdges = (source: string): boolean =>
    [PRESET_PATTERNS.trimmed, PRESET_PATTERNS.unpadded, "^[^ ].*", "^.*[^ ]$"].includes(source);
  if (regexes?.some(isOnEdges)) draft.set(`${name}-trim`);
  const patterns = (regexes ?? []).filter((source) => source !== "" && !isOnEdges(source))
    .map((source) => endsInNewline(constraints) ? withoutNewline(source) : source).map((source) =>
      fromRust(source, "regex-lite")
    );
  if (endsInNewline(constraints) && patterns.some((source) => /(?<!\[\^)(?:\\n|\n)/.test(source))) {
    draft.caveats.add(`${name}: a pattern can no longer match the newline at the end of the field`);
  }
  // A native list is matched in any letter case.
  if (values?.length) patterns.push(`^${anyOf(values)}$`);
  if (patterns.length > 0) draft.set(`${name}-pattern`, patterns);
}

/** The native limit exempts a line that cannot be wrapped, and ccval's exempts none. */
function addLineLimit(draft: NativeConfigBuilder, constraints: FieldConstraints, limit: number): void {
  const { field } = constraints;
  draft.set(`${nameOf(constraints)}-max-line-length`, limit);
  if (field === "footer-value") {
    draft.caveats.add(
      `${nameOf(constraints)}: a line of code, or one that holds a URL, may now be of any length`,
    );
  }
  if (field !== "message" && field !== "body") return;
  draft.assertions.push({
    name: `${field}-long-links`,
    description: `a line of code, or with a URL or an address, is over ${limit} characters long`,
    when: { [field]: "://|@|```|~~~|(?m)^(?: {4}|\\t)" },
    require: { not: { [field]: anyCharacters(limit + 1) } },
  });
}

function addConstraints(draft: NativeConfigBuilder, constraints: FieldConstraints): void {
  const name = nameOf(constraints);
  const { forbidden, values, "max-length": most, "max-line-length": widest } = constraints.rules;
  if (forbidden || values?.length === 0) return draft.set(`${name}-empty`, "always");
  if (isRequired(constraints)) draft.set(`${name}-empty`, true, { never: true });
  if (typeof most === "number") {
    draft.set(`${name}-max-length`, Math.max(0, most - Number(endsInNewline(constraints))));
  }
  if (typeof widest === "number") addLineLimit(draft, constraints, widest);
  if (values?.every(Boolean)) draft.set(`${name}-enum`, values);
  addPatterns(draft, constraints);
}

function draftOf(all: readonly FieldConstraints[]): NativeConfigBuilder {
  const draft = new NativeConfigBuilder();
  draft.caveats.add('"lint --ci" now checks merges too; "ignore: { generated: true }" skips them');
  draft.set("header-syntax");
  draft.set("body-leading-blank");
  draft.assertions.push({
    name: "plain-names",
    description: 'the type and the scope may hold only letters, digits, "_" and inner "-"',
    when: { header: "^[^\\s(:]+(?:\\(.+\\))?!?: ." },
    require: { message: HEADER },
  }, {
    name: "no-control-characters",
    description: "the message holds a control character",
    require: { not: { message: CONTROL } },
  });
  for (const constraints of all) addConstraints(draft, constraints);
  return draft;
}

async function compile(document: Document, constraints: FieldConstraints): Promise<Rule[]> {
  try {
    return await rulesFor(constraints);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const path = [
      ...constraints.token === undefined ? [constraints.field] : ["footers", constraints.token],
      "regexes",
    ];
    throw configFailure({ document, path }, `${path.join(".")}: ${error.message}`);
  }
}

/** With no file and no preset, only the grammar is checked. */
export async function translateCcval(
  file: Foreign | undefined,
  preset: string | undefined,
): Promise<Translation> {
  const source = file && (file.document ?? await readDocument(file.path));
  const document = source ?? { name: "ccval's defaults", data: {} };
  const all = constraintsOf(document, preset);
  const rules = [
    await syntaxRules(),
    ...await Promise.all(all.map((constraints) => compile(document, constraints))),
  ]
    .flat();
  return { source, draft: draftOf(all), exact: () => Promise.resolve({ rules, skipsMergesInCi: true }) };
}
