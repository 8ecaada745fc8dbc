// Checks each rule as it is written, `[level, "always" | "never", value]`, and gives its value one shape.
import * as v from "npm:valibot@1.6.0";
import { configFailure, isMapping, type Origin } from "../../config/document.ts";
import { oneOf, oneOrMore, type Output, type Schema, validate } from "../../config/schema.ts";
import { didYouMean } from "../../text/nearest.ts";
import { STYLES } from "./letter_case.ts";
import type { CommitlintConfig } from "./load.ts";

const CHECKS_BY_FIELD = {
  header: "case full-stop max-length min-length trim breaking-change",
  type: "case empty enum max-length min-length",
  scope: "case empty enum max-length min-length delimiter-style",
  subject: "case empty full-stop max-length min-length exclamation-mark",
  body: "case empty full-stop max-length min-length max-line-length leading-blank",
  footer: "empty max-length min-length max-line-length leading-blank",
};

export const RULE_NAMES: readonly string[] = [
  ...Object.entries(CHECKS_BY_FIELD).flatMap(([field, checks]) =>
    checks.split(" ").map((check) => `${field}-${check}`)
  ),
  "breaking-change-exclamation-mark",
  "references-empty",
  "signed-off-by",
  "trailer-exists",
];

/** A rule that is turned on. */
export interface CommitlintSetting {
  readonly name: string;
  readonly level: "warning" | "error";
  readonly never: boolean;
  readonly value: unknown;
  readonly origin: Origin;
}

const words = v.array(v.pipe(v.union([v.string(), v.number()]), v.transform(String)));

const delimiters = v.pipe(
  v.optional(words, []),
  v.transform((list) => list.length > 0 ? list : ["/", "\\", ","]),
);

const style = v.pipe(
  v.string(),
  v.transform((name) => name.replace(/^(lower|upper|sentence)case$/i, "$1-case") as unknown),
  oneOf(STYLES),
);

/** Lets a value be written without the mapping around it. */
function shortFor<T>(key: string, schema: Schema<T>): Schema<T> {
  return v.pipe(
    v.unknown(),
    v.transform((value): unknown => isMapping(value) && key in value ? value : { [key]: value ?? [] }),
    schema,
  );
}

const styleCheck = shortFor("case", v.object({ case: style, when: v.optional(v.string(), "always") }));

const SHAPES = {
  length: v.pipe(
    v.optional(v.union([v.number(), v.string()]), 0),
    v.transform(Number),
    v.minValue(0, "expected a number of characters"),
  ),
  text: v.optional(v.string()),
  words: v.optional(words, []),
  delimiters,
  styles: shortFor("cases", v.object({ cases: oneOrMore(styleCheck), delimiters })),
  scopes: shortFor(
    "scopes",
    v.object({ scopes: words, delimiters, scopesByType: v.optional(v.record(v.string(), words), {}) }),
  ),
};

/** A rule's value, checked to be of a shape. */
export function valueOf<S extends keyof typeof SHAPES>(
  shape: S,
  { name, value, origin }: CommitlintSetting,
): Output<typeof SHAPES[S]> {
  return validate(
    SHAPES[shape] as Schema<Output<typeof SHAPES[S]>>,
    value ?? undefined,
    origin,
    `rule ${name}`,
  );
}

export function settingsOf({ rules, plugins }: CommitlintConfig): CommitlintSetting[] {
  return [...rules].flatMap(([name, { written, origin }]): CommitlintSetting[] => {
    const refuse = (why: string): Error => configFailure(origin, `rule ${name}: ${why}`);
    const [level, when, value] = Array.isArray(written) && written.length <= 3 ? written : [];
    if (![0, 1, 2].includes(level)) throw refuse('write it as [0, 1 or 2, "always" or "never", value]');
    if (!RULE_NAMES.includes(name) && !plugins.has(name)) {
      throw refuse(
        `commitlint has no such rule; ${
          didYouMean(name, [...RULE_NAMES, ...plugins.keys()]) ?? "is a plugin missing?"
        }`,
      );
    }
    if (level === 0) return [];
    if (when !== "always" && when !== "never") throw refuse('the second item must be "always" or "never"');
    return [{ name, level: level === 1 ? "warning" : "error", never: when === "never", value, origin }];
  });
}

/** "subject-max-length" is the check "max-length" on the field "subject". */
export function splitName(name: string): [field: string, check: string] {
  const [, field = "", check] = /^(?:(header|type|scope|subject|body|footer)-)?(.*)$/s.exec(name)!;
  return [field, check];
}
