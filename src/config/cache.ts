// Loading a parser is the largest cost of the commit-msg hook, so the hook keeps the data of its config file.
//
// The cache holds the file's whole text, so it cannot be stale, and the data twice, so damage shows. The data is
// still checked on every run. Whatever goes wrong here, the file is parsed as usual.
import { readBytes, writeAtomically } from "../host/files.ts";
import { dirname, displayPath, resolve } from "../host/paths.ts";
import { LIMITS } from "../limits.ts";
import { VERSION } from "../version.ts";
import type { Document } from "./document.ts";
import { parseConfigText, readConfigText } from "./read.ts";

/** Its name in the worktree's git folder. */
export const CONFIG_CACHE_FILE = "COMMITWRIGHT_CACHE";

/** Throws for what JSON would change, such as YAML's .inf or a date in TOML. */
function exactJson(data: unknown): string {
  return JSON.stringify(data, function (this: Record<string, unknown>, key, value) {
    const changes = typeof value === "number" ? !Number.isFinite(value) : value !== this[key];
    if (changes) throw new TypeError("not JSON");
    return value;
  });
}

export class ConfigCache {
  #unsaved: { readonly key: string; readonly data: unknown } | undefined;

  constructor(private readonly file: string) {}

  #lookUp(key: string): unknown {
    try {
      const content = new TextDecoder().decode(readBytes(this.file, LIMITS.configBytes));
      const [json, copy] = content.slice(key.length).split("\n");
      return content.startsWith(key) && json === copy ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Like readDocument. A document from the cache knows no line numbers. */
  async read(path: string): Promise<Document> {
    const text = readConfigText(path);
    const key = `${VERSION}\n${path}\n${text.length}\n${text}\n`;
    const data = this.#lookUp(key);
    if (data !== undefined) return { name: displayPath(path), folder: dirname(resolve(path)), data };
    const document = await parseConfigText(path, text);
    this.#unsaved = { key, data: document.data };
    return document;
  }

  /** To be called once the config has proved valid, since an error must name its line. */
  save(): void {
    if (this.#unsaved === undefined) return;
    try {
      const json = exactJson(this.#unsaved.data);
      const content = `${this.#unsaved.key}${json}\n${json}\n`;
      if (content.length < LIMITS.configBytes / 4) writeAtomically(this.file, content);
    } catch {
      // The next run parses the file again.
    }
  }
}
