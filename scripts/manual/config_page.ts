import type { JsonSchema } from "npm:@valibot/to-json-schema@1.8.1";
import { configJsonSchema } from "../../src/rules/json_schema.ts";
import { code, codeList, list, page, plainText } from "./markdown.ts";

/** A longer default is left to `config print`. */
const LONGEST_DEFAULT = 40;

function asSchema(value: unknown): JsonSchema[] {
  return typeof value === "object" && value !== null ? [value as JsonSchema] : [];
}

/** Every form that a value may take. */
function formsOf(schema: JsonSchema): JsonSchema[] {
  return schema.anyOf?.flatMap(asSchema).flatMap(formsOf) ?? [schema];
}

/** The keys inside a value, each with the text that leads to it: ".", "[]." in a list, or ".NAME." in a table. */
function keysIn(schema: JsonSchema): [string, JsonSchema][] {
  const inside = (step: string, value: unknown): [string, JsonSchema][] =>
    asSchema(value).flatMap(keysIn).map(([key, each]) => [step + key, each]);
  const keys = formsOf(schema).flatMap((form): [string, JsonSchema][] => [
    ...Object.entries(form.properties ?? {}).map((
      [key, each],
    ): [string, JsonSchema] => [`.${key}`, each as JsonSchema]),
    ...inside("[]", form.items),
    ...inside(".NAME", form.additionalProperties),
  ]);
  // "One or a list of them" is shown once, as the list.
  return keys.filter(([key]) => !keys.some(([other]) => other === `[]${key}`));
}

function allKeys(path: string, schema: JsonSchema): [string, JsonSchema][] {
  return keysIn(schema).flatMap((
    [key, each],
  ): [string, JsonSchema][] => [[path + key, each], ...allKeys(path + key, each)]);
}

/** A mapping is shown by its keys, and a key with no description is explained with its list. */
function isListed(schema: JsonSchema): boolean {
  return schema.properties === undefined && schema.description !== undefined;
}

function defaultText({ default: value }: JsonSchema): string {
  const text = typeof value === "string" ? value : JSON.stringify(value) ?? "[]";
  if (text === "[]" || text === "{}") return "";
  return text.length > LONGEST_DEFAULT ? " (see `config print`)" : ` (${code(text)})`;
}

function meaning(schema: JsonSchema): string {
  const choices = schema.enum ? ` One of ${codeList(schema.enum.map(String))}.` : "";
  return plainText(schema.description ?? "") + choices;
}

/** The text of docs/config-keys.md. */
export async function configPage(): Promise<string> {
  const { properties = {} } = await configJsonSchema() as JsonSchema;
  const sections = Object.entries(properties as Record<string, JsonSchema>).filter(([key]) =>
    key !== "$schema"
  );
  const releaseKeys = allKeys("", properties.release as JsonSchema);
  const repeatsRelease = ([key, { description }]: [string, JsonSchema]): boolean =>
    releaseKeys.some(([other, each]) => key === `packages.NAME${other}` && each.description === description);
  const section = ([name, schema]: [string, JsonSchema]): string[] => {
    if (name === "rules") return ["## rules", `${meaning(schema)} [Rules](rules.md) lists them.`];
    const keys = allKeys(name, schema);
    const items = keys.filter((key) => !repeatsRelease(key) && isListed(key[1]))
      .map(([key, each]) => `${code(key)}${defaultText(each)}: ${meaning(each)}`);
    const repeated = keys.filter(repeatsRelease).map(([key]) => key.slice("packages.NAME.".length))
      .filter((key) => !key.includes("."));
    return [
      `## ${name}`,
      meaning(schema),
      ...list(items),
      ...repeated.length > 0
        ? [`A package may also set these keys of \`release\`: ${codeList(repeated)}.`]
        : [],
    ];
  };
  return page("src/config/sections/", [
    "# Config keys",
    "Defaults are in parentheses. [Configuration](configuration.md) says where the file is and how to write it.",
    ...sections.flatMap(section),
  ]);
}
