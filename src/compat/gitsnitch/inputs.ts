// What gitsnitch is asked to check, from its flags and its environment variables.
import { Failure } from "../../failure.ts";
import { join } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import type { CommitSelection } from "../../lint/history.ts";

/** Named as gitsnitch's flags. */
export interface GitsnitchOptions {
  readonly config?: string;
  readonly preset: readonly string[];
  readonly "commit-sha"?: string;
  readonly "source-ref"?: string;
  readonly "target-ref"?: string;
  readonly "validate-staged-commit": boolean;
  readonly "commit-msg-file"?: string;
  readonly "commit-msg-source"?: string;
  readonly "output-format": "json" | "json-compact" | "text-plain" | "text-decorative";
  readonly "gitsnitch-json"?: string;
  readonly "violation-severity-as-exit-code": boolean;
  readonly "no-violation-severity-as-exit-code": boolean;
  readonly "custom-meta": readonly string[];
  readonly "env-prefix"?: string;
  readonly "remap-env-var": readonly string[];
  readonly verbose: boolean;
  readonly version: boolean;
}

const PREFIX = "GITSNITCH_";
const KEYS = ["CONFIG_ROOT", "COMMIT_SHA", "SOURCE_REF", "TARGET_REF"] as const;

type VariableLookup = (key: (typeof KEYS)[number]) => string | undefined;

const refuse = (why: string): Failure => new Failure("usage", why);

export function keyAndValue(flag: string, entry: string): [string, string] {
  const [key, value] = (/^([^=]*)=(.*)$/s.exec(entry) ?? []).slice(1).map((part) => part.trim());
  if (!key || !value) throw refuse(`${flag} takes a key, "=" and a value, not "${entry}"`);
  return [key, value];
}

/** A key that is remapped is read only from its new variable. */
export function environment(prefix = PREFIX, remappings: readonly string[]): VariableLookup {
  if (remappings.length > 0 && prefix !== PREFIX) {
    throw refuse("--remap-env-var cannot be used with another --env-prefix");
  }
  const known = KEYS.map((key) => PREFIX + key);
  const remapped = new Map<string, string>();
  for (const [key, variable] of remappings.map((entry) => keyAndValue("--remap-env-var", entry))) {
    if (!known.includes(key)) throw refuse(`--remap-env-var: "${key}" is not one of ${known.join(", ")}`);
    if (remapped.has(key)) throw refuse(`--remap-env-var: ${key} is remapped twice`);
    remapped.set(key, variable);
  }
  return (key) => runtime.env(remapped.get(PREFIX + key) ?? prefix + key)?.trim() || undefined;
}

export interface Scope {
  readonly source: CommitSelection | { readonly file: string };
  /** As the report's `git_range` spells it. */
  readonly range: string;
}

export function scopeOf(flags: GitsnitchOptions, variable: VariableLookup, gitFolder: string): Scope {
  const commit = flags["commit-sha"]?.trim() || variable("COMMIT_SHA");
  const to = flags["source-ref"]?.trim() || variable("SOURCE_REF");
  const from = flags["target-ref"]?.trim() || variable("TARGET_REF");
  const file = flags["commit-msg-file"] ??
    (flags["validate-staged-commit"] ? join(gitFolder, "COMMIT_EDITMSG") : undefined);
  if (flags["commit-msg-source"] && file === undefined) {
    throw refuse("--commit-msg-source needs --validate-staged-commit or --commit-msg-file");
  }
  if ([commit, to ?? from, file].filter((given) => given !== undefined).length !== 1) {
    throw refuse(
      "give exactly one of --commit-sha, --source-ref with --target-ref, or --validate-staged-commit",
    );
  }
  if (file !== undefined) return { source: { file }, range: "staged:index" };
  if (commit !== undefined) return { source: { commit }, range: `${commit}^..${commit}` };
  if (to === undefined || from === undefined) {
    throw refuse("a range needs both --source-ref and --target-ref");
  }
  return { source: { from, to }, range: `${from}..${to}` };
}
