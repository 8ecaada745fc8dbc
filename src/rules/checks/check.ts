import type { Commit, Part } from "../../grammar/commit.ts";
import type { Field } from "../fields.ts";
import type { Inspector, Problem, RuleDefinition } from "../rule.ts";

/** A check is written once and serves every field: joined to one, it is the rule `<field>-<check>`. */
export interface Check<T = unknown> extends Omit<RuleDefinition<T>, "build" | "traits"> {
  /** Whether text that fails it could come to pass by having more added. */
  wantsMore?(negated: boolean): boolean;
  /** It looks at how a field ends, or whether there is enough of it. */
  readonly readsEnd?: boolean;
  readonly wraps?: boolean;
  build(field: Field, value: T, negated: boolean): Inspector | Promise<Inspector>;
}

export function defineCheck<T = undefined>(check: Check<T>): Check {
  return check;
}

/** An inspector that looks at each occurrence of a field. A field that is absent passes. */
export function eachPart(
  field: Field,
  inspect: (part: Part, commit: Commit) => Problem | undefined,
): Inspector {
  return (commit, report) => {
    for (const part of field.parts(commit)) {
      const problem = inspect(part, commit);
      if (problem !== undefined) report(problem);
    }
  };
}
