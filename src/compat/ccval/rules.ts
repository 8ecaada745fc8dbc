// ccval's rules for our engine, on the fields as ccval reads them.
import type { Commit, Part } from "../../grammar/commit.ts";
import { lineEnd } from "../../grammar/position.ts";
import { findRule } from "../../rules/catalogue.ts";
import type { Problem, Rule } from "../../rules/rule.ts";
import { traitsOf } from "../../rules/selection.ts";
import type { Pattern } from "../../text/pattern.ts";
import { quoted } from "../../text/wording.ts";
import { explainedBy } from "../explain.ts";
import { firstLineProblem, lengthProblem } from "../pieces.ts";
import { endsInNewline, type FieldConstraints, isRequired, nameOf, PRESET_PATTERNS } from "./config.ts";
import { hasValidHeader, partsOf } from "./parser.ts";

const SEVERITY = 10;

/** Any control character but a tab or a newline; in RE2 syntax too. */
export const CONTROL = "[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f]";

const control = new RegExp(CONTROL);

const PRESET_WORDS = new Map([
  [PRESET_PATTERNS.trimmed, "starts or ends with a space"],
  [PRESET_PATTERNS.unpadded, "starts or ends with a blank line"],
  [PRESET_PATTERNS.unstopped, "ends with a full stop"],
  [PRESET_PATTERNS.kebab, "must be kebab-case"],
]);

/** Why ccval cannot parse a message. Its other rules run only if it can. */
function syntaxProblem(commit: Commit): [rule: string, Problem] | undefined {
  const { text, header } = commit;
  const at = text.search(control);
  if (at >= 0) {
    return ["header-syntax", {
      message: "the message holds a control character",
      hint: "remove it",
      span: { start: at, end: at + 1 },
    }];
  }
  if (!hasValidHeader(commit)) {
    const message =
      'the message must open with a type and a scope made of letters, digits, "_" and inner "-"';
    return ["header-syntax", { message, hint: "reword it", span: commit.scope ?? header }];
  }
  const start = lineEnd(text, 0) + 1;
  if (start > text.length || text[start] === "\n") return undefined;
  const message = start === text.length
    ? "nothing follows the blank line"
    : "an empty line must follow the header";
  return ["body-leading-blank", {
    message,
    hint: "leave one empty line, and then the body",
    span: { start, end: lineEnd(text, start) },
  }];
}

async function rustPattern(source: string): Promise<Pattern> {
  return (await import("../../text/pattern.ts")).compileRustPattern(source, "regex-lite");
}

/** What is wrong with one occurrence of a field, by the name of the native check. */
async function checksFor(
  constraints: FieldConstraints,
): Promise<Record<string, (part: Part) => Problem | undefined>> {
  const { forbidden, regexes, values, "max-length": most, "max-line-length": widest } = constraints.rules;
  const label = `the ${
    constraints.token === undefined ? constraints.field.replace("-", " ") : `${constraints.token} footer`
  }`;
  const ending = endsInNewline(constraints) ? "\n" : "";
  if (forbidden) {
    return { empty: (span) => ({ message: `${label} is not allowed`, hint: "remove it", span }) };
  }
  const patterns = await Promise.all((regexes ?? []).map(rustPattern));
  return {
    ...typeof most === "number" && {
      "max-length": (part: Part) => lengthProblem(label, part, "limit", most - ending.length),
    },
    ...typeof widest === "number" && {
      "max-line-length": (part: Part) =>
        firstLineProblem(part, (line) => lengthProblem(`a line of ${label}`, line, "limit", widest)),
    },
    ...patterns.length > 0 && {
      pattern(span: Part) {
        const source = patterns.find(({ test }) => !test(span.text + ending))?.source;
        if (source === undefined) return undefined;
        return {
          message: `${label} ${PRESET_WORDS.get(source) ?? `does not match /${source}/`}`,
          hint: "reword it",
          span,
        };
      },
    },
    ...values && {
      enum: (span: Part) =>
        values.includes(span.text) ? undefined : {
          message: `${quoted(span.text)} is not allowed as ${label}`,
          hint: "use one of the allowed values",
          span,
          allowed: values,
        },
    },
  };
}

/** Throws a SyntaxError if a pattern is not valid. */
export async function rulesFor(constraints: FieldConstraints): Promise<Rule[]> {
  const { values } = constraints.rules;
  const rules: Rule[] = [];
  const add = async (
    check: string,
    find: (parts: Part[]) => Problem | undefined,
    negated = false,
  ): Promise<void> => {
    const name = `${nameOf(constraints)}-${check}`;
    const equivalent = check === "enum" ? await findRule(name)!.build(values, false) : undefined;
    const inspect = explainedBy(
      equivalent,
      (commit) => syntaxProblem(commit) ? undefined : find(partsOf(commit, constraints)),
    );
    rules.push({ ...traitsOf(name, negated), name, severity: SEVERITY, inspect });
  };
  for (const [check, test] of Object.entries(await checksFor(constraints))) {
    await add(check, (parts) => parts.map(test).find(Boolean));
  }
  if (isRequired(constraints)) {
    const message = `a ${
      constraints.token === undefined ? constraints.field : `${constraints.token} footer`
    } is required`;
    await add("empty", (parts) => parts.length > 0 ? undefined : { message, hint: "add one" }, true);
  }
  return rules;
}

export function syntaxRules(): Promise<Rule[]> {
  return Promise.all(["header-syntax", "body-leading-blank"].map(async (name) => ({
    ...traitsOf(name, false),
    name,
    severity: SEVERITY,
    inspect: explainedBy(await findRule(name)!.build(undefined, false), (commit) => {
      const [rule, problem] = syntaxProblem(commit) ?? [];
      return rule === name ? problem : undefined;
    }),
  })));
}
