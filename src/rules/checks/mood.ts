import { quoted } from "../../text/wording.ts";
import { replacing } from "../fixes/edit.ts";
import { defineRule, type RuleDefinition } from "../rule.ts";

/** A plain first word: not `README`, `getUsers`, `docs/api` or `tests:`. */
const FIRST_WORD = /^[A-Za-z][a-z]{1,30}(?:-[a-z]{1,30})?(?=,?(?: |$))/;

/** Forms that mostly describe the next word, as in "nested lists" or "breaking changes". */
const ADJECTIVES = /^(?:nested|signed|typed|shared|failing|breaking|spelling|formatting|finishing|testing)$/;

/** In "tests for the parser" or "caching of pages" no verb was meant, and one would not fit in the word's place. */
function isUsedAsNoun(word: string, rest: string): boolean {
  return ADJECTIVES.test(word) ||
    /^ (?:of|for|is|are|was|were|and|now|no|not|should|must|can)\b|^,|^$/.test(rest) ||
    (word.endsWith("s") && /^ (?:to|in|on|from|after|with)\b/.test(rest));
}

export const descriptionImperative: RuleDefinition = defineRule({
  name: "description-imperative",
  summary: 'Refuses a description that opens with an English verb form such as "added", "adds" or "adding".',
  example: "true",
  traits: () => ({ reads: ["description"] }),
  async build() {
    const { inflectionOf } = await import("../../text/verbs.ts");
    return ({ description }, report) => {
      const word = description && FIRST_WORD.exec(description.text)?.[0];
      const inflection = word && inflectionOf(word.toLowerCase());
      if (!inflection) return;
      const span = { start: description.start, end: description.start + word.length };
      const { base } = inflection;
      const meant = base && (/^[A-Z]/.test(word) ? base[0].toUpperCase() + base.slice(1) : base);
      const isNoun = isUsedAsNoun(word.toLowerCase(), description.text.slice(word.length));
      report({
        message: `${quoted(word)} is not in the imperative mood`,
        hint: meant && !isNoun
          ? `write ${quoted(meant)}`
          : 'open with a verb as in a command: "add", not "added"',
        span,
        ...meant && !isNoun &&
          {
            fix: () => replacing(span, meant),
            correction: meant,
            rehint: (spelling) => `write ${quoted(spelling(span)!)}`,
          },
      });
    };
  },
});
