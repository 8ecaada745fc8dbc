import * as v from "npm:valibot@1.6.0";
import { configFailure, type Document } from "../../config/document.ts";
import { mapping, oneOf, type Output, suggestion, validate, wholeNumber } from "../../config/schema.ts";
import { Failure } from "../../failure.ts";
import { CUSTOMARY_TYPES } from "../../grammar/header.ts";

const fieldRules = mapping({
  "max-length": v.nullish(wholeNumber(0)),
  "max-line-length": v.nullish(wholeNumber(0)),
  required: v.nullish(v.boolean()),
  forbidden: v.nullish(v.boolean()),
  regexes: v.nullish(v.array(v.string())),
  values: v.nullish(v.array(v.pipe(v.union([v.string(), v.number()]), v.transform(String)))),
});

export type FieldRules = Output<typeof fieldRules>;

const FIELDS = [
  "message",
  "header",
  "type",
  "scope",
  "description",
  "body",
  "footer-token",
  "footer-value",
] as const;

export type CcvalFieldName = (typeof FIELDS)[number];

/** The rules on one field. `token` is set for those on one named footer. */
export interface FieldConstraints {
  readonly field: CcvalFieldName;
  readonly token?: string;
  readonly rules: FieldRules;
}

/** The patterns of ccval's presets, by what they ask for. */
export const PRESET_PATTERNS = {
  trimmed: "^[^ ](?:.*[^ ])?$",
  unpadded: "^[^\\n](?s:.*[^\\n])?\\n$",
  unstopped: "[^.]$",
  kebab: "^[a-z0-9]+(?:-[a-z0-9]+)*$",
};

const { trimmed, unpadded, unstopped, kebab } = PRESET_PATTERNS;

const tidy = {
  description: { regexes: [trimmed] },
  body: { regexes: [unpadded] },
  "footer-value": { regexes: [unpadded] },
};

const PRESETS: Readonly<Record<string, Partial<Record<CcvalFieldName, FieldRules>>>> = {
  default: tidy,
  strict: {
    ...tidy,
    message: { "max-line-length": 72 },
    header: { "max-line-length": 50 },
    type: { values: [...CUSTOMARY_TYPES] },
    scope: { regexes: [kebab] },
    description: { regexes: [trimmed, unstopped] },
  },
};

const PRESET_NAMES = Object.keys(PRESETS);

const schema = mapping({
  preset: v.nullish(v.string()),
  ...Object.fromEntries(FIELDS.map((field) => [field, v.nullish(fieldRules)])) as Record<
    CcvalFieldName,
    v.NullishSchema<typeof fieldRules, undefined>
  >,
  footers: v.nullish(v.record(v.string(), fieldRules)),
});

/** Each property that the config sets replaces the preset's. `chosen` replaces the config's own preset. */
export function constraintsOf(document: Document, chosen: string | undefined): FieldConstraints[] {
  const config = validate(schema, document.data, { document, path: [] });
  if (chosen !== undefined && !PRESET_NAMES.includes(chosen)) {
    throw new Failure("config", `unknown preset "${chosen}"; ${suggestion(chosen, PRESET_NAMES)}`);
  }
  const name = chosen ??
    validate(v.nullish(oneOf(PRESET_NAMES)), config.preset, { document, path: ["preset"] });
  const footers = Object.entries(config.footers ?? {});
  const odd = footers.find(([token]) => !/^[^()]+$/.test(token));
  if (odd) {
    throw configFailure({ document, path: ["footers", odd[0]] }, `"${odd[0]}" cannot be a footer's token`);
  }
  return [
    ...FIELDS.map((field) => {
      const own = Object.entries(config[field] ?? {}).filter(([, value]) => value !== null);
      return { field, rules: { ...name ? PRESETS[name][field] : {}, ...Object.fromEntries(own) } };
    }),
    ...footers.map(([token, rules]): FieldConstraints => ({ field: "footer-value", token, rules })),
  ];
}

/** As native rule names spell the field. */
export function nameOf({ field, token }: FieldConstraints): string {
  return token === undefined ? field : `footer(${token})`;
}

/** To ccval, these fields include their final newline. */
export function endsInNewline({ field }: FieldConstraints): boolean {
  return ["message", "header", "body", "footer-value"].includes(field);
}

/** `required` means nothing on the other fields: they are always there, or are checked for each footer. */
export function isRequired({ field, token, rules }: FieldConstraints): boolean {
  return rules.required === true && (field === "scope" || field === "body" || token !== undefined);
}
