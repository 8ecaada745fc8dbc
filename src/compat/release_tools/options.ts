// Reads the values in another tool's config, which may be of any type, and spells them as our config does.
import { isMapping } from "../../config/document.ts";
import { pathFrom } from "../../project/files.ts";

export type Options = Readonly<Record<string, unknown>>;

export const asText = (value: unknown): string | undefined => typeof value === "string" ? value : undefined;
export const listOf = (value: unknown): unknown[] => Array.isArray(value) ? value : [];

/** One text, or the texts in a list. */
export function textsOf(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}

/** The mapping below these keys; empty if there is none. */
export function optionsAt(value: unknown, ...keys: string[]): Options {
  const found = keys.reduce((inner, key) => isMapping(inner) ? inner[key] : undefined, value);
  return isMapping(found) ? found : {};
}

/** Whether an option asks for anything: it is not absent, false or empty. */
export function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** From the repository's root. Undefined for a path that leads out of the repository. */
export function repositoryPath(written: unknown, folder = "."): string | undefined {
  if (typeof written !== "string" || written === "" || /^(?:[/\\]|\w:)/.test(written)) return undefined;
  const path = pathFrom(folder, written);
  return /^\.\.(?:\/|$)/.test(path) ? undefined : path;
}

/** A template whose variables are already "{version}" and "{name}". Undefined if any other is left in it. */
export function asTagFormat(template: string | undefined): string | undefined {
  const pieces = template?.replaceAll("{name}", "name").split("{version}");
  const isPlain = pieces?.length === 2 && !/^-|[\s~^:?*[\\{}$]/.test(pieces.join("0"));
  return isPlain ? template : undefined;
}

/** The same bump for each of these types. A word that cannot be a type is left out. */
export function bumpsFor(types: readonly string[], bump: string): Record<string, string> {
  const valid = types.filter((type) => /^(?:[\w-]+|:[\w+-]+:)$/.test(type));
  return Object.fromEntries(valid.map((type) => [type.toLowerCase(), bump]));
}
