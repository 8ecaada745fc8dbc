// Sailr is one pattern on the first line. Here it is several assertions, so that a finding can say which failed.
import * as v from "npm:valibot@1.6.0";
import { configFailure } from "../../config/document.ts";
import { readDocument } from "../../config/read.ts";
import { text, validate, wholeNumber } from "../../config/schema.ts";
import { basename } from "../../host/paths.ts";
import type { Foreign } from "../detect.ts";
import { type Data, NativeConfigBuilder } from "../native_config.ts";
import { anyCharacters, anyOf } from "../patterns.ts";
import type { Translation } from "../translation.ts";

const entries = {
  enabled: v.optional(v.boolean(), true),
  revert: v.optional(v.boolean(), false),
  length: v.optional(v.object({ min: v.optional(wholeNumber(0), 1), max: v.optional(wholeNumber(0)) }), {}),
  types: v.optional(v.array(text), []),
};

const schema = v.object(entries);

type Settings = v.InferOutput<typeof schema>;

/** The config of the hook in the article that Sailr grew from. Under any other name it is the tool's. */
const ARTICLE_CONFIG = "commit-msg.config.json";

const VERSION_ONLY = "^[.0-9]+(?:\\n|$)";

function typeAssertion(prefix: string, types: readonly string[]): Data {
  return {
    name: "header-prefix",
    description: 'the header does not start with an allowed type, as in "type(scope): "',
    require: { message: prefix },
    hint: `use one of: ${types.join(", ")}`,
  };
}

function lengthAssertion(field: "header" | "description", prefix: string, min: number, max?: number): Data {
  return {
    name: `${field}-length`,
    description: `the ${field} must be ${
      max === undefined ? `at least ${min}` : `${min} to ${max}`
    } characters long`,
    ...field === "description" && { when: { message: prefix } },
    require: { message: `${prefix}${anyCharacters(min, max)}(?:\\n|$)` },
    hint: field === "description" ? "reword the text after the colon" : "reword the first line",
  };
}

/** `length` bounds the description, and `revert` lets "revert: " stand before a valid header. */
function addArticleRules(draft: NativeConfigBuilder, { revert, length, types }: Settings): void {
  const prefix = `^${revert ? "(?:revert: )?" : ""}${anyOf(types)}(?:\\(.+\\))?: `;
  draft.sections.ignore.messages = [VERSION_ONLY, ...revert ? ["^(?:Merge|Revert) "] : []];
  draft.assertions.push(
    typeAssertion(prefix, types),
    lengthAssertion("description", prefix, length.min, length.max),
  );
}

/** `length` bounds every first line, and its minimum the description too. With `revert`, a revert or merge needs no type. */
function addToolRules(draft: NativeConfigBuilder, { revert, length, types }: Settings): void {
  const prefix = `^${anyOf(types)}(?:\\(.+\\))?: `;
  const unless = { message: [VERSION_ONLY, ...revert ? ["^(?:[Rr]evert|[Mm]erge):? "] : []] };
  draft.assertions.push(
    { ...typeAssertion(prefix, types), unless },
    lengthAssertion("header", "^", length.min, length.max),
    { ...lengthAssertion("description", prefix, length.min), unless },
  );
}

export async function translateSailr({ path, document }: Foreign): Promise<Translation> {
  const source = document ?? await readDocument(path, "JSON");
  const origin = { document: source, path: [] };
  const settings = validate(schema, source.data, origin);
  const ignoredSettings = Object.keys(source.data as object)
    .filter((key) => !(key in entries) && key !== "$schema")
    .map((key) => `"${key}" is not a setting of Sailr`);
  const draft = new NativeConfigBuilder();
  draft.comments.set(VERSION_ONLY, 'A version alone, as in "1.2.3".');
  if (!settings.enabled) return { source, draft, ignoredSettings };
  if (settings.types.length === 0) throw configFailure(origin, "types: list at least one type");
  if (settings.length.min > (settings.length.max ?? Infinity)) {
    throw configFailure({ ...origin, path: ["length"] }, "length: min is above max");
  }
  (basename(path).toLowerCase() === ARTICLE_CONFIG ? addArticleRules : addToolRules)(draft, settings);
  return { source, draft, ignoredSettings };
}
