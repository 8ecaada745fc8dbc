// Changes to text files, held in memory until all of them are known to be possible.
import { Failure } from "../failure.ts";
import type { Span } from "../grammar/commit.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { decodeText, detectEncoding, encodeText } from "../text/encoding.ts";

export interface FileEdit {
  /** From the repository's root. */
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/** New text for a span of a file. */
export interface SpanEdit extends Span {
  readonly text: string;
}

/** The edits must not overlap. */
export function applyEdits(source: string, edits: readonly SpanEdit[]): string {
  let [result, at] = ["", 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(at, start) + text;
    at = end;
  }
  return result + source.slice(at);
}

const LARGEST_FILE = 256 * 1024 * 1024;

interface OpenFile {
  readonly before: Uint8Array | undefined;
  readonly original: string;
  /** Why it is not Unicode. Its text then has a character for each byte. */
  readonly undecodable?: Failure;
  text: string;
}

/**
 * A file's text. Versions are ASCII, so one in a legacy code page, as Java's properties often are, can be
 * changed byte for byte without knowing which page it is.
 */
export function decodeFile(bytes: Uint8Array, path: string): Pick<OpenFile, "text" | "undecodable"> {
  try {
    return { text: decodeText(bytes, path) };
  } catch (error) {
    if (!(error instanceof Failure) || bytes.includes(0)) throw error;
    return { text: Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""), undecodable: error };
  }
}

/** The inverse of `decodeFile`. `original` gives the encoding; a new file is UTF-8. */
export function encodeFile(
  { undecodable, text }: Pick<OpenFile, "text" | "undecodable">,
  original: Uint8Array = new Uint8Array(),
): Uint8Array {
  return undecodable
    ? Uint8Array.from(text, (character) => character.charCodeAt(0))
    : encodeText(text, detectEncoding(original));
}

/** Undefined stands for no file. */
export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

export class FileEdits {
  readonly #files = new Map<string, OpenFile>();

  constructor(readonly root: string) {}

  #open(path: string): OpenFile {
    const known = this.#files.get(path);
    if (known) return known;
    const full = join(this.root, path);
    const before = fileInfo(full) && readBytes(full, LARGEST_FILE);
    const decoded = before ? decodeFile(before, path) : { text: "" };
    const file = { before, original: decoded.text, ...decoded };
    this.#files.set(path, file);
    return file;
  }

  /** The text with the edits so far; empty if there is no file. It must be Unicode. */
  read(path: string): string {
    const { text, undecodable } = this.#open(path);
    if (undecodable) throw undecodable;
    return text;
  }

  update(path: string, change: (text: string) => string): void {
    this.#open(path).text = change(this.read(path));
  }

  /** Like `read`, for a file in any code page; undefined if there is no file. */
  readAnyEncoding(path: string): string | undefined {
    const { before, text } = this.#open(path);
    return before === undefined && text === "" ? undefined : text;
  }

  /** Applies edits of ASCII text, whose offsets are in the text that `readAnyEncoding` gave. */
  replace(path: string, edits: readonly SpanEdit[]): void {
    const file = this.#open(path);
    file.text = applyEdits(file.text, edits);
  }

  changes(path: string): boolean {
    const { text, original } = this.#open(path);
    return text !== original;
  }

  /** The files that differ, each in the encoding that it had. */
  list(): FileEdit[] {
    return [...this.#files].flatMap(([path, file]) =>
      file.text === file.original ? [] : { path, before: file.before, after: encodeFile(file, file.before) }
    );
  }
}
