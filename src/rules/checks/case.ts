import { oneOf, oneOrMore } from "../../config/schema.ts";
import type { Span } from "../../grammar/commit.ts";
import { isOrdinaryWord } from "../../text/first_word.ts";
import { alternatives } from "../../text/wording.ts";
import { offering, replacing, type TextEdit } from "../fixes/edit.ts";
import type { Problem } from "../rule.ts";
import { defineCheck, eachPart } from "./check.ts";

const LONGEST_WORD = 200;

/** An ordinary word with a capital: not `API`, `OAuth2`, `Node.js`, `Parser::new`, `Shop@2`, `I` or `C`. */
function capitalisedWord(text: string): string | undefined {
  return /^(?![B-Z](?![\p{L}-]))\p{Lu}\p{Ll}*(?:['’-]\p{Ll}+)*(?![\p{L}\p{N}_(<+#@]|[./:-]+[\p{L}\p{N}])/u
    .exec(
      text.slice(0, LONGEST_WORD),
    )?.[0];
}

const isLower = (text: string): boolean => text === text.toLowerCase();
const isUpper = (text: string): boolean => text === text.toUpperCase();
const isCaseless = (text: string): boolean => isLower(text) && isUpper(text);
const isShouted = (text: string): boolean => isUpper(text) && /\p{Lu}{2}\s+\p{Lu}{2}/u.test(text);

function isUncapitalised(text: string): boolean {
  const first = text.charCodeAt(0);
  return (first >= 0x61 && first <= 0x7a) || !(capitalisedWord(text) || isShouted(text));
}

/** Lower-case words with one separator between them. */
const joinedBy = (separator: string) => (text: string): boolean =>
  isLower(text) && text.split(separator).every((word) => /^[\p{L}\p{M}\p{N}]+$/u.test(word));

const STYLES = {
  "lower-case": { test: isLower, like: "add paging" },
  "upper-case": { test: isUpper, like: "ADD PAGING" },
  "uncapitalised": { test: isUncapitalised, like: "add OAuth2 paging" },
  "sentence-case": { test: (text: string) => !/^\p{Ll}/u.test(text), like: "Add paging" },
  "start-case": { test: (text: string) => !/(?:^|\s)\p{Ll}/u.test(text), like: "Add Paging" },
  "camel-case": { test: (text: string) => /^(?!\p{Lu})[\p{L}\p{M}\p{N}]+$/u.test(text), like: "addPaging" },
  "pascal-case": { test: (text: string) => /^(?!\p{Ll})[\p{L}\p{M}\p{N}]+$/u.test(text), like: "AddPaging" },
  "kebab-case": { test: joinedBy("-"), like: "add-paging" },
  "snake-case": { test: joinedBy("_"), like: "add_paging" },
};

const STYLE_NAMES = Object.keys(STYLES) as (keyof typeof STYLES)[];

/** Spellings to try. A type or scope is one name; in a sentence, only an ordinary first word may change. */
function respellings(text: string, field: string): string[] {
  if (field === "type" || field === "scope") return [text.toLowerCase(), text.toUpperCase()];
  if (field !== "description") return [];
  const [first] = text;
  const [lowered, raised] = [first.toLowerCase(), first.toUpperCase()].map((letter) =>
    letter + text.slice(first.length)
  );
  return capitalisedWord(raised) && !isShouted(text) ? [lowered, raised] : [];
}

/** Whether a change of case surely loses nothing, as it would in "Windows paths" or in the scope "useState". */
function isSafeToRecase(text: string, field: string): boolean {
  if (field !== "description") return !/\p{Ll}\p{Lu}/u.test(text);
  const word = /^[\p{L}'’-]*/u.exec(text.slice(0, LONGEST_WORD))![0];
  return isOrdinaryWord(word, text.slice(word.length, LONGEST_WORD));
}

/** Advice to write a word in a case, which follows any other correction of that word. */
function recasing(span: Span, text: string, style: "lower-case" | "upper-case"): Omit<Problem, "message"> {
  const recase = (word: string): string => style === "lower-case" ? word.toLowerCase() : word.toUpperCase();
  const advise = (word: string | undefined): string =>
    word === undefined ? `write the value that you choose in ${style}` : `write "${word}"`;
  return { hint: advise(recase(text)), span, recase, rehint: (spelling) => advise(spelling(span)) };
}

export const letterCase = defineCheck({
  name: "case",
  summary:
    "Requires the {field} to be in one of the styles. `uncapitalised` allows a leading acronym or code " +
    "name, such as API or OAuth2. Scripts without capitals, such as Chinese, pass.",
  never: "Refuses those styles.",
  option: { schema: oneOrMore(oneOf(STYLE_NAMES)), about: `${alternatives(STYLE_NAMES)}; or a list` },
  example: "lower-case",
  build(field, names, negated) {
    const tests = names.map((name) => STYLES[name].test);
    const passes = (text: string): boolean => tests.some((test) => test(text)) !== negated;
    return eachPart(field, (part) => {
      const { text, start } = part;
      if (tests.length === 0 || passes(text)) return undefined;
      // Under `never`, text that starts with no cased letter has no style to be wrong about.
      if (
        negated
          ? isCaseless(String.fromCodePoint(text.codePointAt(0) ?? 0))
          : /^[\p{Lo}\p{Lm}\p{M}\s]*$/u.test(text)
      ) {
        return undefined;
      }
      const recased = (): TextEdit | undefined => {
        // Letters such as ß change length with their case, and do not change back.
        const found = respellings(text, field.name).find((other) =>
          other.length === text.length && passes(other)
        );
        return found === undefined ? undefined : replacing(part, found);
      };
      const safe = isSafeToRecase(text, field.name);
      const offer = offering(recased, { safe });
      if (negated) {
        return {
          message: `the ${field.label} must not be ${alternatives(names)}`,
          hint: "change its case",
          span: part,
          ...offer,
        };
      }
      const word = names.length === 1 && names[0] === "uncapitalised" ? capitalisedWord(text) : undefined;
      if (word !== undefined) {
        const span = { start, end: start + word.length };
        const message = `the ${field.label} starts with a capital letter`;
        const advice = recasing(span, word, "lower-case");
        if (safe) return { message, ...advice, ...offer };
        const unlessName = "; if it is a name, put a verb before it";
        const rehint: Problem["rehint"] = (spelling) => advice.rehint!(spelling) + unlessName;
        return { message, ...advice, hint: advice.hint + unlessName, rehint, ...offer };
      }
      const [style] = names;
      const advice = (style === "lower-case" || style === "upper-case") && text.length <= 30
        ? recasing(part, text, style)
        : { hint: `write it like "${STYLES[style].like}"`, span: part };
      return { message: `the ${field.label} must be ${alternatives(names)}`, ...advice, ...offer };
    });
  },
});
