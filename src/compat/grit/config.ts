// Reads .grit.yaml as the `journal` section that means the same.
import * as v from "npm:valibot@1.6.0";
import { describeOrigin, type Document, isMapping } from "../../config/document.ts";
import { readDocument } from "../../config/read.ts";
import { mapping, oneOrMore, text, validate, wholeNumber } from "../../config/schema.ts";
import { amount } from "../../config/sections/journal.ts";

const count = v.optional(wholeNumber(0));
const words = v.optional(oneOrMore(text));

const schema = mapping({
  questions: v.optional(mapping({ pool: words, window: count }), {}),
  thresholds: v.optional(
    mapping({
      complexity: v.optional(amount),
      ai_reflect_lines: count,
      dead_time_minutes: v.optional(amount),
      undo_spike_lines: count,
      paste_lines: count,
    }),
    {},
  ),
  watch: v.optional(
    mapping({ extensions: words, language_names: v.optional(v.record(v.string(), oneOrMore(text))) }),
    {},
  ),
  export: v.optional(mapping({ path: v.optional(text), auto_export: v.optional(v.boolean()) }), {}),
  deep_reflect: v.optional(mapping({ enabled: v.optional(v.boolean()), output_dir: v.optional(text) }), {}),
  // From before grít's config had sections.
  watch_extensions: words,
  complexity_threshold: v.optional(amount),
});

/** Keys in lower case, as grít reads them, and without those that are empty and so mean the default. */
function normalised(value: unknown): unknown {
  if (!isMapping(value)) return value;
  const isEmpty = (each: unknown): boolean =>
    each === undefined || each === null || (typeof each === "object" && Object.keys(each).length === 0);
  const entries = Object.entries(value).map(([key, each]) => [key.toLowerCase(), normalised(each)]);
  return Object.fromEntries(entries.filter(([, each]) => !isEmpty(each)));
}

export interface GritConfig {
  /** A native config that holds only `journal`. */
  readonly document: Document & { readonly data: { readonly journal: object } };
  /** A line for each setting that has no effect. */
  readonly notices: readonly string[];
}

export async function readGritConfig(path: string): Promise<GritConfig> {
  const source = await readDocument(path, "YAML");
  const grit = validate(schema, normalised(source.data), { document: source, path: [] });
  // To grít a threshold of 0 means its default, where to us it means never.
  const thresholds = Object.entries({ complexity: grit.complexity_threshold, ...grit.thresholds })
    .map(([key, limit]) => [key.replaceAll("_", "-"), limit || undefined]);
  const journal = normalised({
    questions: grit.questions,
    thresholds: Object.fromEntries(thresholds),
    watch: {
      extensions: grit.watch.extensions ?? grit.watch_extensions,
      "language-names": grit.watch.language_names,
    },
    export: { path: grit.export.path },
    "deep-reflect": { enabled: grit.deep_reflect.enabled, "output-dir": grit.deep_reflect.output_dir },
  }) as object;
  const where = describeOrigin({ document: source, path: ["export", "auto_export"] });
  return {
    document: { name: source.name, folder: source.folder, data: { journal } },
    notices: grit.export.auto_export ? [`${where}: export.auto_export has no effect, here or in grít`] : [],
  };
}
