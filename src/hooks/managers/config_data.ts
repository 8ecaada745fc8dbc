// Reads the structure of a manager's config, to tell where lines must go and whether pasted ones arrived there.
import { isMapping } from "../../config/document.ts";
import { type Format, Malformed } from "../../config/formats/format.ts";
import * as json from "../../config/formats/json.ts";
import * as toml from "../../config/formats/toml.ts";
import * as yaml from "../../config/formats/yaml.ts";

export interface ConfigData {
  /** Why the file cannot be parsed, if so. It then has no values. */
  readonly error?: string;
  /** The value under a path of keys. */
  at(...keys: string[]): unknown;
}

function formatOf(file: string): Format {
  return file.endsWith(".toml") ? toml : /\.jsonc?$/.test(file) ? json : yaml;
}

export function configData(file: string, text: string): ConfigData {
  try {
    const data = formatOf(file).read(text);
    return { at: (...keys) => keys.reduce((value, key) => isMapping(value) ? value[key] : undefined, data) };
  } catch (error) {
    if (!(error instanceof Malformed || error instanceof RangeError)) throw error;
    const line = error instanceof Malformed && error.line ? `:${error.line}` : "";
    return { error: `${file}${line} cannot be parsed: ${error.message}`, at: () => undefined };
  }
}

/** The lines of a YAML block's content, without blank ones and comments. `lines` are those of the block around it. */
export function blockUnder(lines: readonly string[], key: string): string[] {
  const content = lines.filter((line) => /^\s*[^\s#]/.test(line) && !line.startsWith("---"));
  const indent = indentOf(content) ?? "";
  const start = content.findIndex((line) => new RegExp(`^${indent}["']?${key}["']? *:`).test(line));
  if (start < 0) return [];
  const after = content.slice(start + 1);
  const end = after.findIndex((line) => !line.startsWith(`${indent} `) && !line.startsWith(`${indent}-`));
  return end < 0 ? after : after.slice(0, end);
}

export function indentOf(block: readonly string[]): string | undefined {
  return block[0]?.match(/^ */)?.[0];
}

/** Members to put first in a JSON object, and so with a comma after the last if the object has others. */
export function jsonMembers(members: object, hasOthers: boolean): string[] {
  const lines = JSON.stringify(members, undefined, 2).split("\n").slice(1, -1);
  return hasOthers ? [...lines.slice(0, -1), `${lines.at(-1)},`] : lines;
}

export function hasKeys(value: unknown): boolean {
  return isMapping(value) && Object.keys(value).length > 0;
}
