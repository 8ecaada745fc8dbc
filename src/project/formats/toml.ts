import type { AST } from "npm:toml-eslint-parser@1.0.3";
import { lineAt, Malformed } from "../../config/formats/format.ts";
import { LIMITS } from "../../limits.ts";
import { type ProjectFiles, requireSize } from "../files.ts";
import { type DataReader, defineReader, Located, slicePlace, type TextPlace } from "./located.ts";

/** Puts a value at a path, and makes the tables and arrays on the way. Returns what is there afterwards. */
function insertAt(parent: Located, [key, ...rest]: readonly (string | number)[], value: Located): Located {
  const fresh = rest.length === 0 ? value : new Located(typeof rest[0] === "number" ? [] : new Map());
  const { content } = parent;
  let child = fresh;
  if (Array.isArray(content)) child = content[Number(key)] ??= fresh;
  else if (content instanceof Map) content.set(`${key}`, child = content.get(`${key}`) ?? fresh);
  return rest.length === 0 ? child : insertAt(child, rest, value);
}

/** Parses a file, or the part of it between two offsets. */
async function parseToml(source: TextPlace, start = 0, end = source.end): Promise<Located> {
  requireSize(source.file, end - start, LIMITS.tomlBytes);
  const { ParseError, parseTOML } = await import("npm:toml-eslint-parser@1.0.3");
  const part = slicePlace(source, start, end);

  function fillTable(table: Located, body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[]): Located {
    for (const node of body) {
      if (node.type === "TOMLTable") {
        fillTable(insertAt(table, node.resolvedKey, new Located(new Map())), node.body);
      } else {
        const keys = node.key.keys.map((key) => "name" in key ? key.name : key.value);
        insertAt(table, keys, fromValue(node.value));
      }
    }
    return table;
  }

  function fromValue(node: AST.TOMLContentNode): Located {
    if (node.type === "TOMLArray") return new Located(node.elements.map(fromValue));
    if (node.type === "TOMLInlineTable") return fillTable(new Located(new Map()), node.body);
    if (node.kind !== "string") return new Located(node.value instanceof Date ? undefined : node.value);
    const quotes = node.multiline ? 3 : 1;
    return new Located(node.value, slicePlace(part, node.range[0] + quotes, node.range[1] - quotes));
  }

  try {
    return fillTable(new Located(new Map()), parseTOML(part.text).body[0].body);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new Malformed(error.message, lineAt(source.text, start) - 1 + error.lineNumber);
  }
}

export const readToml: DataReader = defineReader(parseToml);

/**
 * The [[package]] tables of a lock file whose text passes a test. A lock file can be far larger than a manifest,
 * and a release changes few of its tables, so the others are not parsed.
 */
export async function readLockedPackages(
  files: ProjectFiles,
  lock: string,
  isWanted: (table: string) => boolean,
): Promise<Located[]> {
  const read = defineReader(async (source) => {
    const starts = [...source.text.matchAll(/^\[\[package\]\]/gm)].map(({ index }) => index);
    const found: Located[] = [];
    for (const [at, start] of starts.entries()) {
      if (!isWanted(source.text.slice(start, starts[at + 1]))) continue;
      found.push(...(await parseToml(source, start, starts[at + 1])).get("package").items);
    }
    return new Located(found);
  });
  return (await read(files, lock)).items;
}
