// The vocabulary that config schemas are written in, and the wording of their errors.
import * as v from "npm:valibot@1.6.0";
import { didYouMean } from "../text/nearest.ts";
import { alternatives } from "../text/wording.ts";
import { configFailure, type Origin, type Path, within } from "./document.ts";

export type Schema<T> = v.GenericSchema<unknown, T>;
export type Output<S extends v.GenericSchema> = v.InferOutput<S>;

/** Names the nearest valid word or, if none is near, all of them. */
export function suggestion(word: string, valid: readonly string[]): string {
  return didYouMean(word, valid) ?? `use ${alternatives(valid)}`;
}

/** A mapping with these keys and no others. */
export function mapping<const E extends v.ObjectEntries>(
  entries: E,
): v.StrictObjectSchema<E, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, ({ expected, input, received }) => {
    if (expected === "Object" || input === "0") {
      return `expected a mapping, but found ${input === "0" ? "a list" : plainly(received)}`;
    }
    if (expected !== "never") return `the key ${expected} is missing`;
    return `unknown key "${input}"; ${suggestion(String(input), Object.keys(entries))}`;
  });
}

/** One of a few words. */
export function oneOf<const W extends readonly string[]>(words: W): Schema<W[number]> {
  return v.picklist(
    words,
    ({ input, received }) => `${plainly(received)} is not valid; ${suggestion(String(input), words)}`,
  );
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Schema<number> {
  const bounds = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  const message = ({ received }: { received: string }): string =>
    `expected a whole number ${bounds}, but found ${plainly(received)}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
}

/** A string that is not empty. */
export const text: Schema<string> = v.pipe(v.string(), v.nonEmpty("expected text, but it is empty"));

/** A list, where a single item may be written without the brackets. */
export function oneOrMore<T>(item: Schema<T>): Schema<T[]> {
  return v.pipe(
    v.union([v.array(item), item]),
    v.transform((value) => Array.isArray(value) ? value : [value]),
  );
}

/** An optional key with its documentation, which editors show from the JSON Schema. */
export function setting<T>(description: string, schema: Schema<T>): v.OptionalSchema<Schema<T>, undefined>;
export function setting<T>(
  description: string,
  schema: Schema<T>,
  fallback: unknown,
): v.OptionalSchema<Schema<T>, NonNullable<unknown>>;
export function setting<T>(description: string, schema: Schema<T>, fallback?: unknown): unknown {
  return v.optional(v.pipe(schema, v.description(description)), fallback);
}

const PLAIN_WORDS: Readonly<Record<string, string>> = {
  Array: "a list",
  Object: "a mapping",
  string: "text",
  number: "a number",
  boolean: "true or false",
  null: "nothing",
  undefined: "nothing",
};

function plainly(type: string): string {
  return Object.hasOwn(PLAIN_WORDS, type) ? PLAIN_WORDS[type] : type;
}

interface SchemaFault {
  readonly path: Path;
  readonly message: string;
  /** Set if the path's last key is itself at fault, and not its value. */
  readonly key?: "unknown" | "missing" | "index";
}

function keyFault({ type, expected, input, path }: v.BaseIssue<unknown>): SchemaFault["key"] {
  if (type !== "strict_object" || path?.at(-1)?.origin !== "key") return undefined;
  return expected !== "never" ? "missing" : input === "0" ? "index" : "unknown";
}

/** Of a union's branches, the one that got furthest is the one the user meant. */
function innermost(issue: v.BaseIssue<unknown>, above: Path = []): SchemaFault {
  const path = [...above, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const branches = (issue.issues ?? []).map((inner) => innermost(inner, path));
  if (branches.length > 0) {
    return branches.reduce((best, next) => next.path.length >= best.path.length ? next : best);
  }
  const worded = !issue.message.startsWith("Invalid type");
  return {
    path,
    key: keyFault(issue),
    message: worded
      ? issue.message
      : `expected ${plainly(issue.expected ?? "")}, but found ${plainly(issue.received)}`,
  };
}

/** Checks a value that stands at `origin`, and returns it with its defaults. `label` names it in errors. */
export function validate<T>(schema: Schema<T>, value: unknown, origin: Origin, label?: string): T {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  // A misspelt key is also a missing one, and the misspelling is the cause.
  const faults = result.issues.map((issue) => innermost(issue));
  const { path, message, key } = faults.find((fault) => fault.key === "unknown") ?? faults[0];
  const keys = [...label === undefined ? origin.path : [], ...key ? path.slice(0, -1) : path];
  const place = [label, keys.join(".")].filter(Boolean).join(": ");
  throw configFailure(within(origin, ...path), place === "" ? message : `${place}: ${message}`);
}
