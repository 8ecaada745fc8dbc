// The Jinja library's values, as our own filters and tests read and make them.
import { Environment } from "npm:@huggingface/jinja@0.5.13";

export type JinjaValue = ReturnType<Environment["set"]>;

const LONGEST_REPEAT = 1 << 24;

function isValue(data: unknown): data is JinjaValue {
  return typeof data === "object" && data !== null && "__bool__" in data;
}

/** Plain data as a value. A list may hold values already. */
export function toValue(data: unknown): JinjaValue {
  if (isValue(data)) return data;
  if (!Array.isArray(data)) return new Environment().set("value", data);
  return Object.assign(new Environment().set("value", []), { value: data.map(toValue) });
}

export function isTruthy(value: JinjaValue | undefined): boolean {
  return value?.__bool__().value ?? false;
}

export function textOf(value: JinjaValue | undefined): string {
  return value?.value === undefined ? "" : String(value.value === null ? "none" : value);
}

export function numberOf(value: JinjaValue | undefined): number {
  if (typeof value?.value === "number") return value.value;
  throw new Error(`"${textOf(value)}" is not a number`);
}

/** What a loop over it gives: a list's items, a text's characters or a mapping's keys. */
export function itemsOf({ value }: JinjaValue): JinjaValue[] {
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return Array.from(value, toValue);
  if (value instanceof Map) return Array.from(value.keys(), toValue);
  if (value === undefined || value === null) return [];
  throw new Error(`${value} is not a list`);
}

/** The value at a path such as "author.name" or "0". */
export function attributeOf(item: JinjaValue, path: JinjaValue | undefined): JinjaValue {
  if (path === undefined) return item;
  return textOf(path).split(".").reduce(({ value }, key) => {
    return toValue(value instanceof Map ? value.get(key) : Array.isArray(value) ? value[+key] : undefined);
  }, item);
}

/** A primitive that is the same for equal values, and that sorts numbers and texts. */
export function keyOf({ value }: JinjaValue, ignoreCase = false): string | number {
  if (typeof value === "string") return ignoreCase ? value.toLowerCase() : value;
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  const parts = Array.isArray(value)
    ? value.map((item) => keyOf(item))
    : value instanceof Map
    ? [...value].map(([key, item]) => [key, keyOf(item)])
    : String(value);
  return `\0${JSON.stringify(parts)}`;
}

export function compare(a: string | number, b: string | number): number {
  return Number(a > b) - Number(a < b);
}

/** A count that is safe to make that many items or characters for. */
export function bounded(count: number): number {
  if (!(count <= LONGEST_REPEAT)) throw new RangeError();
  return Math.max(0, count);
}
