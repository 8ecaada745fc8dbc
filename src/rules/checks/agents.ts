import { agentAttributions } from "../../grammar/agents.ts";
import type { Commit } from "../../grammar/commit.ts";
import type { TextEdit } from "../fixes/edit.ts";
import { defineRule, type RuleDefinition } from "../rule.ts";

/** GitHub puts this above the co-authors of a squash commit, so it goes with the last of them. */
const SQUASH_DIVIDER = "\n\n---------";

/** Removes every attribution at once, since a squash may have hundreds, with the blank lines that they would leave. */
function removingAll({ text, header }: Commit): TextEdit {
  const kept: string[] = [];
  let at = header.outerEnd;
  for (const { start, end } of agentAttributions(text, header.outerEnd)) {
    if (start > at) kept.push(text.slice(at, start));
    const endsParagraph = /^(?:\n[ \t]*(?:\n|$)|$)/.test(text.slice(end, end + 100));
    if (endsParagraph) kept.push(withoutFinalNewlines(kept.pop() ?? ""));
    at = endsParagraph ? end : end + 1;
  }
  let rest = kept.join("");
  const isLast = text.slice(at).trim() === "";
  if (isLast && rest.endsWith(SQUASH_DIVIDER)) rest = rest.slice(0, -SQUASH_DIVIDER.length);
  return { start: header.outerEnd, end: at, text: rest, removesLines: true };
}

function withoutFinalNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.slice(0, end);
}

export const aiAttribution: RuleDefinition = defineRule({
  name: "ai-attribution",
  summary: 'Requires a coding agent\'s trailer or "Generated with" line.',
  never:
    "Refuses them; the fix removes them. Agents are recognised by email address or the whole line, not by name.",
  example: "never",
  usuallyNever: true,
  traits: (negated) => ({ reads: ["body", "footer"], needsWholeMessage: !negated }),
  build: (_, negated) => (commit, report) => {
    const { text, header } = commit;
    const lines = agentAttributions(text, header.outerEnd);
    if (negated) {
      const fix = (): TextEdit => removingAll(commit);
      for (const span of lines) {
        report({ message: "this line credits a coding agent", hint: "remove it", span, fix });
      }
    } else if (lines.next().done) {
      report({
        message: "no line credits a coding agent",
        hint:
          'keep the "Co-authored-by" trailer that the agent writes; to refuse it, set this rule to "never"',
        span: { start: text.length, end: text.length },
      });
    }
  },
});
