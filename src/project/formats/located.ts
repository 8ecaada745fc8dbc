// Data that remembers where each string stands in its file, so that one can change and nothing else.
import { Malformed } from "../../config/formats/format.ts";
import { Failure } from "../../failure.ts";
import type { Span } from "../../grammar/commit.ts";
import type { ProjectFiles } from "../files.ts";

/** Some characters of a file. */
export interface TextPlace extends Span {
  readonly file: string;
  readonly text: string;
}

type Content = string | number | boolean | undefined | Located[] | Map<string, Located>;

/** A value of JSON, TOML, YAML or XML. Asking for what is not there gives an empty value, never an error. */
export class Located {
  constructor(
    readonly content?: Content,
    /** A string's characters, without its quotes. */
    readonly place?: TextPlace,
    /** Those of an XML element. */
    readonly attributes?: ReadonlyMap<string, Located>,
    /** An XML element with its tags. */
    readonly outer?: TextPlace,
  ) {}

  get(...keys: string[]): Located {
    if (keys.length === 0) return this;
    const child = this.content instanceof Map ? this.content.get(keys[0]) : undefined;
    return child?.get(...keys.slice(1)) ?? MISSING;
  }

  get exists(): boolean {
    return this !== MISSING;
  }

  get text(): string | undefined {
    return typeof this.content === "string" ? this.content : undefined;
  }

  /** The items of a list; any other value is a list of one. */
  get items(): Located[] {
    if (Array.isArray(this.content)) return this.content;
    return this.exists ? [this] : [];
  }

  get texts(): string[] {
    return this.items.flatMap(({ text }) => text ?? []);
  }

  get entries(): [key: string, value: Located][] {
    return this.content instanceof Map ? [...this.content] : [];
  }

  get values(): Located[] {
    return this.entries.map(([, value]) => value);
  }
}

export const MISSING: Located = new Located();

/** A file's whole text. No file gives empty text. */
export async function readSource(files: ProjectFiles, file = ""): Promise<TextPlace> {
  const text = await files.read(file);
  return { file, start: 0, end: text.length, text };
}

/** The place of some of a place's characters. */
export function slicePlace({ file, start, text }: TextPlace, from: number, to = text.length): TextPlace {
  return { file, start: start + from, end: start + to, text: text.slice(from, to) };
}

/** The place of a group of a match, if the group took part. The pattern needs the flag `d`. */
export function groupIn(within: TextPlace, match: RegExpExecArray, group: number): TextPlace | undefined {
  const offsets = match.indices?.[group];
  return offsets && slicePlace(within, ...offsets);
}

/** The place of each match, or of its first group if it has one. The pattern needs the flags `d` and `g`. */
export function matchesIn(within: TextPlace, pattern: RegExp): TextPlace[] {
  const matches = [...within.text.matchAll(pattern)];
  return matches.flatMap((match) => groupIn(within, match, match.length > 1 ? 1 : 0) ?? []);
}

export function placesOf(...values: Located[]): TextPlace[] {
  return values.flatMap(({ place }) => place ?? []);
}

/** Reads a file once, however often it is asked for. No file gives an empty value. */
export type DataReader = (files: ProjectFiles, path: string | undefined) => Promise<Located>;

/** `parse` throws a Malformed. */
export function defineReader(parse: (source: TextPlace) => Located | Promise<Located>): DataReader {
  async function load(files: ProjectFiles, path: string): Promise<Located> {
    const source = await readSource(files, path);
    try {
      return await parse(source);
    } catch (error) {
      if (error instanceof RangeError) throw new Failure("state", `${path} is nested too deeply`);
      if (!(error instanceof Malformed)) throw error;
      throw new Failure("state", `${path}${error.line ? `:${error.line}` : ""}: ${error.message}`);
    }
  }
  return (files, path) => path === undefined ? Promise.resolve(MISSING) : files.once(load, path);
}

/** Gives undefined for a malformed file. For files that may not be the project's own, such as test fixtures. */
export function unlessBroken<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error) =>
    error instanceof Failure && error.kind === "state" ? undefined : Promise.reject(error)
  );
}

/** A key for maps. Two places have the same key if they start at the same character of the same file. */
export function placeKey({ file, start }: TextPlace): string {
  return `${start} ${file}`;
}
