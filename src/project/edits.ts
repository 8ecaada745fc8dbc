// Changes to text files, held in memory until all of them are known to be possible.
import { fileInfo, readBytes, readFolder } from "../host/files.ts";
import { basename, dirname, join } from "../host/paths.ts";
import { decodeText, detectEncoding, encodeText } from "../text/encoding.ts";

export interface FileEdit {
  /** From the repository's root. */
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

const LARGEST_FILE = 256 * 1024 * 1024;

export class FileEdits {
  readonly #files = new Map<string, { before: Uint8Array | undefined; original: string; text: string }>();

  constructor(readonly root: string) {}

  /** The path of a file as it is really spelt, whatever its letter case; undefined if there is none. */
  find(path: string): string | undefined {
    const folder = join(this.root, dirname(path));
    if (fileInfo(folder)?.kind !== "folder") return undefined;
    const wanted = basename(path);
    const names = readFolder(folder).filter((name) => name.toLowerCase() === wanted.toLowerCase());
    return names.length === 0 ? undefined : join(dirname(path), names.includes(wanted) ? wanted : names[0]);
  }

  /** The text with the edits so far; empty if there is no file. */
  read(path: string): string {
    if (!this.#files.has(path)) {
      const full = join(this.root, path);
      const before = fileInfo(full) && readBytes(full, LARGEST_FILE);
      const original = before ? decodeText(before, path) : "";
      this.#files.set(path, { before, original, text: original });
    }
    return this.#files.get(path)!.text;
  }

  update(path: string, change: (text: string) => string): void {
    const text = change(this.read(path));
    this.#files.get(path)!.text = text;
  }

  changes(path: string): boolean {
    return this.read(path) !== this.#files.get(path)!.original;
  }

  /** The files that differ, each in the encoding that it had. */
  list(): FileEdit[] {
    return [...this.#files].flatMap(([path, { before, original, text }]) =>
      text === original
        ? []
        : { path, before, after: encodeText(text, detectEncoding(before ?? new Uint8Array())) }
    );
  }
}
