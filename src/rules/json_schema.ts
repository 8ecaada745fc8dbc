import { type JsonSchema, type OverrideSchemaContext, toJsonSchema } from "npm:@valibot/to-json-schema@1.8.1";
import * as v from "npm:valibot@1.6.0";
import { PRESETS } from "../config/presets.ts";
import { mapping, oneOrMore, setting, text } from "../config/schema.ts";
import { SECTIONS } from "../config/sections/index.ts";
import { assertion, condition, override } from "./assertions/schema.ts";
import { allRules, CHECKS, MESSAGE_RULES } from "./catalogue.ts";
import { LEVELS } from "./levels.ts";
import type { RuleDefinition } from "./rule.ts";
import { level } from "./settings.ts";

/** Every way to write a rule, as rules/settings.ts reads them. */
function ways({ option, never }: Pick<RuleDefinition, "option" | "never">): v.GenericSchema {
  const value = v.union([
    ...option ? [option.schema] : [],
    v.literal(true),
    v.picklist(never ? ["always", "never"] : ["always"]),
  ]);
  const longForm = mapping({
    value: v.optional(value),
    never: v.optional(never ? value : v.never()),
    from: v.optional(v.literal("packages")),
    level: v.optional(v.union([level, v.literal("off")])),
    hint: v.optional(text),
    banner: v.optional(text),
  });
  return v.union([value, v.literal(false), v.picklist(["off", ...LEVELS]), longForm]);
}

const CONVERSION = { typeMode: "input", errorMode: "ignore", overrideSchema: addWhatPipesHide } as const;

/** The JSON Schema of a mapping whose keys the user chooses, if that is what `schema` is. */
function tableSchema(schema: v.GenericSchema): JsonSchema | undefined {
  if ("pipe" in schema) return (schema.pipe as v.GenericSchema[]).map(tableSchema).find(Boolean);
  if (schema.type !== "record") return undefined;
  const { $schema: _, ...table } = toJsonSchema(schema, CONVERSION);
  return table;
}

/** The converter stops at a pipe's first transformation or second schema, before tables and descriptions. */
function addWhatPipesHide({ valibotSchema, jsonSchema }: OverrideSchemaContext): JsonSchema | undefined {
  if (valibotSchema.type === "optional") {
    const { wrapped } = valibotSchema as v.OptionalSchema<v.GenericSchema, unknown>;
    return { ...jsonSchema, ...tableSchema(wrapped), description: v.getDescription(wrapped) };
  }
  if (valibotSchema.type !== "union") return undefined;
  const { options } = valibotSchema as v.UnionSchema<v.GenericSchema[], undefined>;
  return { ...jsonSchema, anyOf: jsonSchema.anyOf?.map((each, at) => tableSchema(options[at]) ?? each) };
}

/** The JSON Schema of a config, made from the same definitions that check one. */
export async function configJsonSchema(): Promise<object> {
  const sections = await Promise.all(Object.values(SECTIONS).map((load) => load()));
  const kinds = [...MESSAGE_RULES, ...CHECKS];
  const reference = (name: string): { $ref: string } => ({ $ref: `#/$defs/${name}` });
  const schema = toJsonSchema(
    mapping({
      $schema: v.optional(v.string()),
      extends: setting(
        "The presets or config files to build on. Paths are relative to this file.",
        oneOrMore(v.union([v.picklist([...PRESETS.keys()]), text])),
      ),
      assertions: setting("Conditions that commits must meet.", v.array(assertion)),
      overrides: setting(
        "Other rules, or none, for the commits that meet a condition. They apply in order.",
        v.array(override),
      ),
      ...Object.fromEntries(sections.map(({ key, summary, schema }) => [key, setting(summary, schema)])),
    }),
    {
      ...CONVERSION,
      definitions: {
        condition,
        level,
        assertionOverride: ways({}),
        ...Object.fromEntries(kinds.map((kind) => [kind.name, ways(kind)])),
      },
    },
  );
  const rules = {
    description: "Rules by name. An assertion's name sets its level, or turns it off.",
    type: "object",
    properties: Object.fromEntries(
      allRules().map(({ name, summary }) => {
        const kind = kinds.find((candidate) =>
          name === candidate.name || name.endsWith(`-${candidate.name}`)
        )!;
        return [name, { description: summary, allOf: [reference(kind.name)] }];
      }),
    ),
    patternProperties: Object.fromEntries(
      CHECKS.map(({ name }) => [`^footer\\([^()]+\\)-${name}$`, reference(name)]),
    ),
    additionalProperties: reference("assertionOverride"),
  };
  const overrides = schema.properties!.overrides as { items: { properties: Record<string, object> } };
  overrides.items.properties.rules = { $ref: "#/properties/rules" };
  return { title: "commitwright configuration", ...schema, properties: { ...schema.properties, rules } };
}
