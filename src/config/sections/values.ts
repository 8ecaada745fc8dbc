// The kinds of value that the sections on releases share.
import * as v from "npm:valibot@1.6.0";
import { isMapping } from "../document.ts";
import type { Schema } from "../schema.ts";

/** A mapping whose keys the user chooses. */
export function table<T>(key: Schema<string>, value: Schema<T>): Schema<Record<string, T>> {
  const notAList = v.custom<Record<string, unknown>>(isMapping, "expected a mapping");
  return v.pipe(notAList, v.record(key as v.GenericSchema<string>, value));
}

export const matching = (shape: RegExp, message: string): Schema<string> =>
  v.pipe(v.string(), v.regex(shape, message));

export const typeName = matching(/^[^A-Z\s]+$/, "write a type in lower case");
export const path = matching(
  /^(?![/\\]|\w:|(?:.*[/\\])?\.\.(?:[/\\]|$))./,
  "expected a path inside the repository",
);
export const changelogFile = v.union([v.literal(false), path]);

export const PRE_RELEASE_NAME = /^[a-zA-Z][a-zA-Z\d-]{0,63}$/;
