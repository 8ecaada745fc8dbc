import { Failure } from "../failure.ts";
import { readBytes } from "../host/files.ts";
import { dirname, displayPath, extname, resolve } from "../host/paths.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text/encoding.ts";
import { configFailure, type Document, type Path } from "./document.ts";
import { type Format, lineAt, Malformed } from "./formats/format.ts";

const FORMATS = {
  YAML: (): Promise<Format> => import("./formats/yaml.ts"),
  TOML: (): Promise<Format> => import("./formats/toml.ts"),
  JSON: (): Promise<Format> => import("./formats/json.ts"),
};

export type ConfigFormatName = keyof typeof FORMATS;

const BY_EXTENSION: Readonly<Record<string, ConfigFormatName>> = {
  ".yaml": "YAML",
  ".yml": "YAML",
  ".toml": "TOML",
  ".json": "JSON",
  ".jsonc": "JSON",
};

/** For standard input and unusual file names: the first line that is not a comment tells. */
function guessFormat(text: string): ConfigFormatName {
  const first = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? "";
  if (/^(?:\{\s*(?:"|\/|\}|$)|\/[/*])/.test(first)) return "JSON";
  return /^(?:\[|["']?[\w$.-]+["']? *=)/.test(first) ? "TOML" : "YAML";
}

/** Refuses data that would be dangerous to walk or merge. Aliases are followed, so a bomb runs out of count. */
function checkShape(document: Document): void {
  let values = 0;
  const visit = (value: unknown, path: Path): void => {
    const refuse = (why: string): Failure => configFailure({ document, path }, why);
    if (++values > LIMITS.configValues) throw refuse(`it expands to more than ${LIMITS.configValues} values`);
    if (path.length > LIMITS.configDepth) {
      throw refuse(`it is nested more than ${LIMITS.configDepth} levels deep`);
    }
    if (path.at(-1) === "__proto__") throw refuse('"__proto__" is not allowed as a key');
    if (typeof value !== "object" || value === null) return;
    for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      visit(child, [...path, key]);
    }
  };
  visit(document.data, []);
}

/** Told of each config file just before it is read, so that the language server can watch it. */
export const configReadListeners: Set<(path: string) => void> = new Set();

/** The text of a config file, or of standard input for "-", with LF line ends. */
export function readConfigText(path: string): string {
  for (const listener of configReadListeners) listener(path);
  try {
    const bytes = readBytes(path === "-" ? 0 : path, LIMITS.configBytes);
    return decodeText(bytes, path === "-" ? "standard input" : displayPath(path)).replace(/\r\n?/g, "\n");
  } catch (error) {
    throw error instanceof Failure && error.kind === "state" ? new Failure("config", error.message) : error;
  }
}

/** Parses text in a format that is already loaded. */
export function parseDocument(path: string, text: string, format: Format, formatName: string): Document {
  const name = path === "-" ? "standard input" : displayPath(path);
  let data: unknown;
  try {
    data = format.read(text) ?? {};
  } catch (error) {
    if (error instanceof RangeError) {
      throw new Failure("config", `${name}: it is nested more than ${LIMITS.configDepth} levels deep`);
    }
    if (!(error instanceof Malformed)) throw error;
    throw new Failure(
      "config",
      `${name}${error.line ? `:${error.line}` : ""}: not valid ${formatName}: ${error.message}`,
    );
  }
  const document: Document = {
    name,
    folder: path === "-" ? undefined : dirname(resolve(path)),
    data,
    lineOf(at) {
      const offset = format.locate(text, at);
      return offset === undefined ? undefined : lineAt(text, offset);
    },
  };
  checkShape(document);
  return document;
}

/** Only the one format's parser is loaded. */
export async function parseConfigText(
  path: string,
  text: string,
  known?: ConfigFormatName,
): Promise<Document> {
  const name = known ?? BY_EXTENSION[extname(path).toLowerCase()] ?? guessFormat(text);
  return parseDocument(path, text, await FORMATS[name](), name);
}

/** Reads a config file, or standard input for "-". */
export async function readDocument(path: string, known?: ConfigFormatName): Promise<Document> {
  return await parseConfigText(path, readConfigText(path), known);
}
