import { Failure } from "../failure.ts";
import { fileInfo } from "../host/files.ts";

/** Tells the cache of a file or folder that the value comes from. Call it before reading. */
export type DependOn = (path: string) => void;

/** A failure may have a cause that no file shows, such as a package that was missing. */
const RETRY_MILLISECONDS = 5000;

/** File times are coarse, so a file this fresh could change again and keep its time. */
const FRESH_MILLISECONDS = 20;

function stampOf(path: string): string {
  try {
    const info = fileInfo(path);
    if (info === undefined) return "missing";
    const now = performance.now();
    return Math.abs(Date.now() - info.modified) < FRESH_MILLISECONDS
      ? `fresh at ${now}`
      : `${info.modified} ${info.size}`;
  } catch (error) {
    if (error instanceof Failure) return error.kind;
    throw error;
  }
}

/** A value that is loaded again once a file that it came from has changed. Asking costs a `stat` for each. */
export class FileCache<T> {
  #stamps = new Map<string, string>();
  #value: Promise<T> | undefined;
  #expiry = Infinity;

  constructor(private readonly load: (dependOn: DependOn) => Promise<T>) {}

  get isStale(): boolean {
    return Date.now() > this.#expiry || [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  get(): Promise<T> {
    if (this.#value !== undefined && !this.isStale) return this.#value;
    const stamps = this.#stamps = new Map();
    this.#expiry = Infinity;
    this.#value = this.load((path) => stamps.has(path) || stamps.set(path, stampOf(path)));
    this.#value.catch(() => this.#expiry = Date.now() + RETRY_MILLISECONDS);
    return this.#value;
  }
}
