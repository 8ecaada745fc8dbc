import { quoted } from "../text/wording.ts";
import type { Commit, Fault, FaultKind } from "./commit.ts";

export interface Explanation {
  readonly message: string;
  readonly hint: string;
}

/** `found` is the text under the fault; `prefix` is the header's prefix as it should have been written. */
type Explain = (found: string, prefix: string) => readonly [message: string, hint: string];

const SHAPE = 'start with "type: " or "type(scope): ", as in "feat: add paging"';

const EXPLANATIONS: Readonly<Record<FaultKind, Explain>> = {
  "empty-message": () => ["the message is empty", SHAPE],
  "missing-type": () => ["the header does not start with a type", SHAPE],
  "text-before-type": (found) =>
    found.trim() === ""
      ? ["the header starts with whitespace", "remove it, so that the type comes first"]
      : [`${quoted(found.trim())} stands before the type`, "the type comes first; move this after the colon"],
  "breaking-token-as-type": (found) => [
    `${quoted(found)} is a footer token, not a type`,
    'mark the break with "!", as in "feat!: drop the old flag"',
  ],
  "space-before-scope": (_, prefix) => ["there is a space between the type and the scope", `write ${prefix}`],
  "bracketed-scope": (found, prefix) => [
    `the scope is in ${found.startsWith("[") ? "square brackets" : "the wrong kind of brackets"}`,
    `a scope goes in parentheses: write ${prefix}`,
  ],
  "empty-scope": () => ["the scope is empty", "name a scope, or leave the parentheses out"],
  "unclosed-scope": (_, prefix) => ['the scope is unclosed: ")" is missing', `write ${prefix}`],
  "nested-scope": () => ["the scope holds parentheses", 'separate its parts with "/" or ","'],
  "second-scope":
    () => ["there is more than one pair of parentheses", 'list the scopes in one, as in "(api,cli)"'],
  "misplaced-mark": (
    _,
    prefix,
  ) => ['"!" must come once, after the scope and directly before the colon', `write ${prefix}`],
  "space-before-colon": (_, prefix) => ["there is a space before the colon", `write ${prefix}`],
  "missing-colon": (_, prefix) => ["the colon before the description is missing", `write ${prefix}`],
  "wrong-colon": (found, prefix) => [`${quoted(found)} stands where the colon belongs`, `write ${prefix}`],
  "missing-space": (_, prefix) => ["a space must follow the colon", `write ${prefix}`],
  "missing-description": (_, prefix) => ["the description is missing", `say what changed after ${prefix}`],
  "missing-blank-line": () => ["a blank line must follow the header", "insert an empty line above this one"],
  "empty-breaking-note":
    () => ["the breaking change has no description", "say what breaks and how to move on"],
};

/** What a fault means and what to do about it. */
export function explain(fault: Fault, { text, type, scope, mark }: Commit): Explanation {
  const prefix = quoted(`${type?.text ?? "type"}${scope ? `(${scope.text})` : ""}${mark ? "!" : ""}: `);
  const [message, hint] = EXPLANATIONS[fault.kind](text.slice(fault.start, fault.end), prefix);
  return { message, hint };
}
