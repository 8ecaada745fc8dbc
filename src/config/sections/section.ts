import type { Schema } from "../schema.ts";

/** A top-level key of the config whose values merge, key by key, from preset to file. */
export interface ConfigSection<T> {
  readonly key: string;
  readonly summary: string;
  /** Must accept `{}`, and fills in the defaults. */
  readonly schema: Schema<T>;
}

export function defineSection<T>(key: string, summary: string, schema: Schema<T>): ConfigSection<T> {
  return { key, summary, schema };
}
