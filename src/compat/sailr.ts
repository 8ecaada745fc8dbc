import * as v from "npm:valibot@1.6.0";
import { configFailure } from "../config/document.ts";
import { readDocument } from "../config/read.ts";
import { text, validate, wholeNumber } from "../config/schema.ts";
import type { Foreign } from "./detect.ts";
import { NativeConfigBuilder } from "./native_config.ts";
import { anyCharacters, anyOf } from "./patterns.ts";
import type { Translation } from "./translation.ts";

const entries = {
  enabled: v.optional(v.boolean(), true),
  revert: v.optional(v.boolean(), false),
  length: v.optional(v.object({ min: v.optional(wholeNumber(0), 1), max: v.optional(wholeNumber(0)) }), {}),
  types: v.optional(v.array(text), []),
};

/** Sailr is one pattern on the first line. Here it is two, so that a finding can say which half failed. */
export async function translateSailr({ path, document }: Foreign): Promise<Translation> {
  const source = document ?? await readDocument(path, "JSON");
  const origin = { document: source, path: [] };
  const { enabled, revert, length: { min, max }, types } = validate(v.object(entries), source.data, origin);
  const ignoredSettings = Object.keys(source.data as object).filter((key) =>
    !(key in entries) && key !== "$schema"
  )
    .map((key) => `"${key}" is not a setting of Sailr`);
  const draft = new NativeConfigBuilder();
  if (!enabled) return { source, draft, ignoredSettings };
  if (types.length === 0) throw configFailure(origin, "types: list at least one type");
  if (min > (max ?? Infinity)) {
    throw configFailure({ ...origin, path: ["length"] }, "length: min is above max");
  }

  const prefix = `^${revert ? "(?:revert: )?" : ""}${anyOf(types)}(?:\\(.+\\))?: `;
  draft.sections.ignore.messages = ["^[.0-9]+(?:\\n|$)", ...revert ? ["^(?:Merge|Revert) "] : []];
  draft.assertions.push({
    name: "header-prefix",
    description: 'the header does not start with an allowed type, as in "type(scope): "',
    require: { message: prefix },
    hint: `use one of: ${types.join(", ")}`,
  }, {
    name: "description-length",
    description: `the description must be ${
      max === undefined ? `at least ${min}` : `${min} to ${max}`
    } characters long`,
    when: { message: prefix },
    require: { message: `${prefix}${anyCharacters(min, max)}(?:\\n|$)` },
    hint: "reword the text after the colon",
  });
  return { source, draft, ignoredSettings };
}
