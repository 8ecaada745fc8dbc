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

/** A key of `release.bumps` or `changelog.sections`. One that no commit could match is refused. */
export const changeKey: Schema<string> = v.pipe(
  v.string(),
  v.regex(/^[^A-Z(]*(?:\(|$)/, "write a type in lower case"),
  v.regex(
    /^(?!(?:\*|breaking)(?:\(.*\))?!$)/,
    'write "breaking" or "breaking(scope)" for all breaking changes',
  ),
  v.regex(/^(?!.*,|[^(]*\|)/, "write a separate key for each type and each scope"),
  // A commitlint config may read ":sparkles:" as a type.
  v.regex(
    /^(?:\*|[^\s()*:!]+|:[\w+-]+:)(?:\((?! )[^()\n]+(?<! )\))?!?$/,
    'expected a key such as "chore", "chore(deps)" or "*(deps)"',
  ),
);

export const path = matching(
  /^(?![/\\]|\w:|(?:.*[/\\])?\.\.(?:[/\\]|$))./,
  "expected a path inside the repository",
);
export const changelogFile = v.union([v.literal(false), path]);

/** "1.x", "1.x.x" or "1.4.x". */
export const VERSION_RANGE = /^(?:(?:0|[1-9]\d{0,14})\.){1,2}x(?:\.x)?$/;
export const PRE_RELEASE_NAME = /^[a-zA-Z][a-zA-Z\d-]{0,63}$/;
