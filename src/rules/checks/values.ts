import { oneOrMore, text } from "../../config/schema.ts";
import { likelyMeant } from "../../text/nearest.ts";
import { alternatives, quoted } from "../../text/wording.ts";
import type { Field } from "../fields.ts";
import { replacing, type TextEdit } from "../fixes/edit.ts";
import { intendedType } from "../fixes/typo.ts";
import type { Inspector, Spelling } from "../rule.ts";
import { defineCheck, eachPart } from "./check.ts";

export function enumInspector(field: Field, values: readonly string[], negated: boolean): Inspector {
  const listed = new Set(values.map((value) => value.toLowerCase()));
  return eachPart(field, (span) => {
    if (listed.size === 0 || (listed.has(span.text) || listed.has(span.text.toLowerCase())) !== negated) {
      return undefined;
    }
    const message = `${quoted(span.text)} is not an allowed ${field.label}`;
    if (negated) return { message, hint: `use another ${field.label}`, span, correction: null };
    const near = likelyMeant(span.text, values).slice(0, 3);
    const suggest = (words: readonly string[]): string =>
      words.length > 0 ? `did you mean ${alternatives(words.map(quoted))}?` : "use one of the allowed values";
    const rehint = (spelling: Spelling): string => suggest(near.length === 1 ? [spelling(span)!] : near);
    const fix = (): TextEdit | undefined => {
      const meant = field.name === "type" ? intendedType(span.text, values) : undefined;
      return meant === undefined ? undefined : replacing(span, meant);
    };
    const correction = near.length === 1 ? near[0] : null;
    const suggestion = correction === null ? undefined : (): TextEdit => replacing(span, correction);
    return { message, hint: suggest(near), span, allowed: values, fix, suggestion, correction, rehint };
  });
}

export const allowedValues = defineCheck<string[]>({
  name: "enum",
  summary: "Allows only the listed values for the {field}, in any letter case. An empty list allows all.",
  never: "Refuses the listed values.",
  option: { schema: oneOrMore(text), about: "a list" },
  example: "[api, cli]",
  build: enumInspector,
});

/** A longer pattern tells the reader less than the config's own hint does. */
const LONGEST_QUOTED = 40;

export const pattern = defineCheck({
  name: "pattern",
  summary: "Requires the {field} to match every pattern.",
  never: "Requires it to match none.",
  option: { schema: oneOrMore(text), about: "a regular expression in RE2 syntax, or a list" },
  example: "'^[a-z]'",
  wantsMore: (negated) => !negated,
  async build(field, sources, negated) {
    const { compilePattern } = await import("../../text/pattern.ts");
    const patterns = sources.map(compilePattern);
    return eachPart(field, (part) => {
      const failed = patterns.find((candidate) => candidate.test(part.text) === negated);
      if (failed === undefined) return undefined;
      const match = negated ? failed.find(part.text) : undefined;
      return {
        message: `the ${field.label} ${negated ? "must not" : "does not"} match /${failed.source}/`,
        shortMessage: failed.source.length > LONGEST_QUOTED
          ? `the ${field.label} ${negated ? "matches a forbidden" : "does not match the required"} pattern`
          : undefined,
        hint: "reword it",
        span: match ? { start: part.start + match.start, end: part.start + match.end } : part,
      };
    });
  },
});
