// Where in a file's text a version stands, so that nothing else need change.
import { findNodeAtLocation, parseTree } from "npm:jsonc-parser@3.3.1";
import { Malformed } from "../config/formats/format.ts";
import { read as readJson } from "../config/formats/json.ts";
import { read as readTomlText } from "../config/formats/toml.ts";
import { Failure } from "../failure.ts";
import type { Span } from "../grammar/commit.ts";

// deno-lint-ignore no-explicit-any
export type Toml = Record<string, any>;

function readAs<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) throw new Failure("state", `${name} is nested too deeply`);
    if (!(error instanceof Malformed)) throw error;
    throw new Failure("state", `${name}:${error.line}: ${error.message}`);
  }
}

/** The strings at these paths, without their quotes. */
export function jsonPlaces(text: string, name: string, paths: readonly string[][]): Span[] {
  readAs(name, () => readJson(text));
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return paths.flatMap((path) => {
    const node = tree && findNodeAtLocation(tree, path);
    return node?.type === "string" ? { start: node.offset + 1, end: node.offset + node.length - 1 } : [];
  });
}

export function readToml(text: string, name: string): Toml {
  return readAs(name, () => readTomlText(text)) as Toml;
}

/**
 * The places of the version strings that `pick` takes from the data. The parser keeps no positions, so it is
 * given a copy in which each string that could be a version holds its own offsets.
 */
export function tomlPlaces(text: string, name: string, pick: (data: Toml) => unknown[]): Span[] {
  const tagged = text.replace(
    /(?<=["'])v?\d+\.[\w.+!-]*(?=["'])/g,
    (found: string, start: number) => `@${start}-${start + found.length}`,
  );
  return pick(readToml(tagged, name)).flatMap((value) => {
    if (typeof value !== "string") return [];
    const [, start, end] = /^@(\d+)-(\d+)$/.exec(value) ?? [];
    if (start === undefined) throw new Failure("state", `${name}: "${value}" is not a version`);
    return { start: Number(start), end: Number(end) };
  });
}

export function replaceAt(text: string, places: readonly Span[], version: string): string {
  return places.toSorted((a, b) => b.start - a.start)
    .reduce((result, { start, end }) => result.slice(0, start) + version + result.slice(end), text);
}
