import * as v from "npm:valibot@1.6.0";
import { configFailure, type Document } from "../../config/document.ts";
import { parseDocument, readConfigText, readDocument } from "../../config/read.ts";
import { mapping, oneOf, type Output, suggestion, text, validate, wholeNumber } from "../../config/schema.ts";
import { severity } from "../../config/sections/lint.ts";
import { Failure } from "../../failure.ts";
import type { Foreign } from "../detect.ts";
import { PRESETS } from "./presets.ts";

const patterns = v.array(v.string());
const KINDS = "msg_match_any msg_match_none diff_match_any diff_match_none branch_match threshold_compare"
  .split(" ");

const condition = v.variant("type", [
  v.object({
    type: v.picklist(["msg_match_any", "msg_match_none"]),
    mode: oneOf(["raw", "title", "body"]),
    patterns,
  }),
  v.object({
    type: v.picklist(["diff_match_any", "diff_match_none"]),
    mode: oneOf(["raw", "file", "line"]),
    patterns,
  }),
  v.object({ type: v.literal("branch_match"), patterns: v.optional(patterns, []) }),
  v.object({
    type: v.literal("threshold_compare"),
    metric: oneOf(["line_count", "file_count"]),
    operator: oneOf(["lte", "gte"]),
    value: wholeNumber(0),
  }),
], ({ input, received }) => `${received} is not a kind of condition; ${suggestion(String(input), KINDS)}`);

const metadata = v.optional(v.record(v.string(), v.string()), {});
const words = v.optional(v.string(), "");

const assertion = mapping({
  alias: text,
  skip: v.optional(v.boolean(), false),
  description: words,
  banner: words,
  hint: words,
  severity: v.optional(severity, 10),
  custom_meta: metadata,
  must_satisfy: mapping({ condition }),
  skip_if: v.nullish(mapping({ condition })),
});

const schema = mapping({
  api_version: oneOf(["pre"]),
  violation_severity_as_exit_code: v.optional(v.boolean(), false),
  custom_meta: metadata,
  history: v.nullish(
    mapping({
      autoheal_shallow: v.optional(oneOf(["never", "incremental", "full"])),
      autoheal_shallow_shift: v.optional(wholeNumber(0)),
      autoheal_shallow_tries: v.optional(wholeNumber(0)),
    }),
    {},
  ),
  severity_bands: v.optional(
    v.pipe(
      mapping({ Fatal: severity, Error: severity, Warning: severity, Information: severity }),
      v.check(
        (bands) =>
          bands.Fatal > bands.Error && bands.Error > bands.Warning && bands.Warning >= bands.Information,
        "they must be in the order Fatal > Error > Warning >= Information",
      ),
    ),
    { Fatal: 250, Error: 10, Warning: 1, Information: 0 },
  ),
  assertions: v.optional(v.array(assertion), []),
});

export type GitsnitchCondition = Output<typeof condition>;
export type GitsnitchAssertion = Output<typeof assertion>;

export interface GitsnitchConfig extends Output<typeof schema> {
  readonly source: Document | undefined;
}

async function read(path: string): Promise<Document> {
  if (!/\.json5$/i.test(path)) return await readDocument(path);
  return parseDocument(path, readConfigText(path), await import("./json5.ts"), "JSON5");
}

/** The presets' assertions follow the file's. */
export async function loadGitsnitch(
  file: Foreign | undefined,
  presets: readonly string[] = [],
): Promise<GitsnitchConfig> {
  const source = file && (file.document ?? await read(file.path));
  if (file?.path === "-" && Object.keys(Object(source?.data)).length === 0) {
    throw new Failure("state", "standard input is empty, and should hold the config");
  }
  const document = source ?? { name: "the presets", data: { api_version: "pre" } };
  const config = validate(schema, document.data, { document, path: [] });
  for (const name of presets.map((given) => given.trim())) {
    const preset = PRESETS.get(name);
    if (!preset) {
      throw new Failure("config", `unknown preset "${name}"; ${suggestion(name, [...PRESETS.keys()])}`);
    }
    config.assertions.push(v.parse(assertion, preset));
  }
  const seen = new Set<string>();
  for (const [index, { alias }] of config.assertions.entries()) {
    if (seen.has(alias)) {
      throw configFailure({ document, path: ["assertions", index] }, `duplicate assertion alias "${alias}"`);
    }
    seen.add(alias);
  }
  return { ...config, source };
}
