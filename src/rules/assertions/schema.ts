import * as v from "npm:valibot@1.6.0";
import { isMapping } from "../../config/document.ts";
import {
  mapping,
  oneOf,
  oneOrMore,
  type Output,
  type Schema,
  setting,
  text,
  wholeNumber,
} from "../../config/schema.ts";
import { level } from "../settings.ts";
import { VIEW_NAMES, type ViewName } from "./views.ts";

export interface LineCondition {
  readonly pattern: string[];
  readonly files?: string[];
}

/** With `merges`, a merge counts all that it brings to its first parent, and not only its own lines. */
export type SizeLimit = number | { readonly value: number; readonly merges?: "first-parent" };

/** Keys side by side must all hold. */
export interface Condition {
  readonly message?: string[];
  readonly header?: string[];
  readonly body?: string[];
  readonly author?: string[];
  readonly branch?: string[];
  readonly added?: string[] | LineCondition;
  readonly removed?: string[] | LineCondition;
  readonly text?: { readonly of: ViewName; readonly pattern: string[] };
  readonly type?: string[];
  readonly scope?: string[];
  readonly footer?: string[];
  readonly breaking?: boolean;
  readonly merge?: boolean;
  readonly signed?: boolean;
  readonly files?: string[];
  readonly "only-files"?: string[];
  readonly "max-lines"?: SizeLimit;
  readonly "max-files"?: SizeLimit;
  readonly all?: Condition[];
  readonly any?: Condition[];
  readonly not?: Condition;
}

const texts = v.pipe(oneOrMore(text), v.minLength(1, "the list is empty"));
const lines = v.union([mapping({ pattern: texts, files: v.optional(texts) }), texts]);
const size = v.union([
  mapping({ value: wholeNumber(0), merges: v.optional(oneOf(["first-parent"])) }),
  wholeNumber(0),
]);
const inner: Schema<Condition> = v.lazy(() => condition);

export const CONDITION_KEYS = {
  message: setting("The whole message matches the pattern.", texts),
  header: setting("The first line matches the pattern.", texts),
  body: setting("The body, without the footers, matches the pattern.", texts),
  author: setting('"Name <address>" matches the pattern.', texts),
  branch: setting("The current branch matches the pattern.", texts),
  added: setting("Some added line matches; `{ pattern, files }` looks only in those files.", lines),
  removed: setting("Some removed line matches, in the same way.", lines),
  text: setting(
    "`{ of, pattern }` matches one whole text: the `title` (git's %s), the `stored` message, the `rest` after " +
      "its first line, the changed `paths` or `lines`, the `patch`, or the local `branches` that contain the commit.",
    mapping({ of: oneOf(VIEW_NAMES), pattern: texts }),
  ),
  type: setting("The type is one of these.", texts),
  scope: setting("Some scope is one of these.", texts),
  footer: setting("There is a footer with this token.", texts),
  breaking: setting("Whether the commit is a breaking change.", v.boolean()),
  merge: setting("Whether the commit has several parents.", v.boolean()),
  signed: setting("Whether the commit has a signature, which is not verified.", v.boolean()),
  files: setting("Some changed path matches a glob.", texts),
  "only-files": setting(
    "Every changed path matches a glob. Under `when`, there must be at least one.",
    texts,
  ),
  "max-lines": setting(
    "At most this many lines are added or removed. `{ value, merges: first-parent }` compares a merge with its first parent.",
    size,
  ),
  "max-files": setting("At most this many files changed, counted in the same way.", size),
  all: setting("Every listed condition is met.", v.array(inner)),
  any: setting("Some listed condition is met.", v.array(inner)),
  not: setting("The condition is not met.", inner),
};

export const condition: Schema<Condition> = v.pipe(
  mapping(CONDITION_KEYS),
  v.check((keys) => Object.keys(keys).length > 0, "the condition is empty"),
);

export const assertion = mapping({
  name: v.pipe(
    text,
    v.description("Unique across the config and its presets. Findings show it as their rule's name."),
  ),
  description: setting("The finding's message; generated from the condition by default.", text),
  when: setting("The assertion applies only to commits that meet this condition.", inner),
  unless: setting("It does not apply to commits that meet this condition.", inner),
  require: v.pipe(inner, v.description("The condition that a commit must meet.")),
  level: setting("info, warning, error, fatal, or a severity from 0 to 250.", level, "error"),
  hint: setting("What to do about it. A Jinja template.", text),
  banner: setting("Shown above the findings. A Jinja template.", text),
  generated: setting(
    "Also applies to merges, reverts and fixups, which are otherwise skipped.",
    v.boolean(),
    false,
  ),
});

export type Assertion = Output<typeof assertion>;

export const override = v.pipe(
  mapping({
    when: v.pipe(inner, v.description("The condition that chooses the commits.")),
    rules: setting(
      "The rules to change, written as under `rules`.",
      v.custom<object>(isMapping, "expected a mapping of rule names to values"),
    ),
    skip: setting(
      "Do not check these commits at all. `false` undoes an earlier override's skip.",
      v.boolean(),
    ),
  }),
  v.check(({ rules, skip }) => rules !== undefined || skip !== undefined, 'it needs "rules" or "skip"'),
  v.check(({ rules, skip }) => !(rules && skip), 'with "skip: true" no rule runs, so leave "rules" out'),
);

export type OverrideEntry = Output<typeof override>;
