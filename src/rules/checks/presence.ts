import type { Commit, Span } from "../../grammar/commit.ts";
import { prefixAdvice } from "../../grammar/faults.ts";
import type { Field } from "../fields.ts";
import { respelt } from "../hints.ts";
import { defineCheck, eachPart } from "./check.ts";

/** Where a missing field would go, and how to add it. */
function vacancy(field: Field, { text, type, header, syntax }: Commit): { hint: string; span: Span } {
  if (field.name === "prefix") {
    const hint = syntax.prefix
      ? prefixAdvice(syntax.prefix)
      : "set header.prefix in the config, to say what a prefix looks like";
    return { hint, span: { start: header.start, end: header.start } };
  }
  if (field.name === "scope") {
    const at = type?.end ?? header.start;
    return {
      hint: `name the part that changed, as in "${type?.text ?? "fix"}(parser): "`,
      span: { start: at, end: at },
    };
  }
  if (field.part !== "body" && field.part !== "footer") {
    return { hint: 'write the header as "type: description"', span: header };
  }
  const at = field.name === "body" ? header.end : text.length;
  return { hint: "add it after a blank line", span: { start: at, end: at } };
}

export const empty = defineCheck({
  name: "empty",
  summary: "Requires the {field} to be empty.",
  never: "Requires it not to be empty.",
  example: "never",
  usuallyNever: true,
  readsEnd: true,
  wantsMore: (negated) => negated,
  build(field, _, negated) {
    if (!negated) {
      return eachPart(
        field,
        (span) =>
          span.text === ""
            ? undefined
            : { message: `a ${field.label} is not allowed`, hint: "remove it", span },
      );
    }
    return (commit, report) => {
      for (const { text } of field.parts(commit)) if (text !== "") return;
      report({
        message: `a ${field.label} is required`,
        ...vacancy(field, commit),
        rehint: (spelling) => vacancy(field, respelt(commit, spelling)).hint,
        lacksType: field.part === "type",
      });
    };
  },
});
