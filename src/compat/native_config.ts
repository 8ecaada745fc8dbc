import { PRESETS } from "../config/presets.ts";

export type Data = Record<string, unknown>;

const GRAMMAR_RULES = Object.keys((PRESETS.get("spec")!.data as { rules: Data }).rules);

/** A native config as it is being written. It starts out passing every message, merges included. */
export class NativeConfigBuilder {
  readonly rules: Data = {};
  readonly assertions: Data[] = [];
  readonly sections: Record<string, Data> = { ignore: { generated: false } };
  /** What the source does and this config cannot, each as a sentence. */
  readonly unexpressed: string[] = [];
  /** Where this config comes close to the source without being its equal. */
  readonly caveats = new Set<string>();
  /** What each hard-to-read pattern means, by the pattern. `config migrate` writes that above it. */
  readonly comments = new Map<string, string>();

  /** Sets a rule, in the shortest form that says it all. */
  set(name: string, value: unknown = true, { never = false, level = "error", hint = "" } = {}): void {
    const short = never ? value === true ? "never" : { never: value } : value;
    this.rules[name] = level === "error" && hint === "" ? short : {
      [never ? "never" : "value"]: value,
      ...level !== "error" && { level },
      ...hint !== "" && { hint },
    };
  }

  /** The preset `spec` lies under every config, so the rules of it that were not set are turned off. */
  data(keepsGrammar = false): Data {
    const unset = keepsGrammar ? [] : GRAMMAR_RULES.filter((name) => !(name in this.rules));
    return {
      extends: [],
      rules: { ...this.rules, ...Object.fromEntries(unset.map((name) => [name, "off"])) },
      ...this.assertions.length > 0 && { assertions: this.assertions },
      ...this.sections,
    };
  }
}
