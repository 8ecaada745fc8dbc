import { text } from "../../config/schema.ts";
import { inserting, offering, replacing } from "../fixes/edit.ts";
import { defineCheck, eachPart } from "./check.ts";

export const trim = defineCheck({
  name: "trim",
  summary: "Refuses spaces and extra blank lines around the {field}.",
  example: "true",
  build: (field) => (commit, report) => {
    for (const { start, end, outerStart, outerEnd } of field.parts(commit)) {
      const hint = "remove it";
      if (outerStart < start) {
        report({
          message: `the ${field.label} starts with whitespace`,
          hint,
          span: { start: outerStart, end: start },
          fix: () => replacing({ start: outerStart, end: start }, ""),
        });
      }
      if (end < outerEnd) {
        report({
          message: `the ${field.label} ends with whitespace`,
          hint,
          span: { start: end, end: outerEnd },
          fix: () => replacing({ start: end, end: outerEnd }, ""),
        });
      }
    }
  },
});

/** The stop belongs to the last word: "etc.", "e.g.", "U.S.". It is slow to compile, so it waits until needed. */
const abbreviation = (): RegExp =>
  /(?:\b(?:etc|inc|ltd|co|corp|vs|approx|misc|resp|incl|al|jr|sr)|(?:^|[\s(])(?:\p{L}\.)+\p{L})\.$/iu;

/** A stop would join a URL, or follow other punctuation. */
const TAKES_NO_STOP = /(?::\/\/\S*|[?!:;,…。])$/;

export const fullStop = defineCheck({
  name: "full-stop",
  summary: "Requires the {field} to end with a full stop.",
  never: "Refuses one. An ellipsis is not a full stop.",
  option: { schema: text, about: 'the character; "." by default', fallback: "." },
  example: "never",
  usuallyNever: true,
  readsEnd: true,
  wantsMore: (negated) => !negated,
  build: (field, stop, negated) =>
    eachPart(field, ({ text, end }) => {
      if (text.endsWith(stop) !== negated || text.endsWith("...")) return undefined;
      // In a body, or after a space or a slash as in "git add .", the stop may be part of a command.
      const fixable = (field.part === "header" || field.part === "description") &&
        !/[\p{L}\p{N}]/u.test(stop) &&
        /[^\s./]/.test(text.at(negated ? -stop.length - 1 : -1) ?? "");
      const safe = !(negated ? abbreviation() : TAKES_NO_STOP).test(text.slice(-500));
      return negated
        ? {
          message: `the ${field.label} ends with a full stop`,
          hint: `remove the "${stop}"`,
          span: { start: end - stop.length, end },
          ...fixable && offering(() => replacing({ start: end - stop.length, end }, ""), { safe }),
        }
        : {
          message: `the ${field.label} does not end with a full stop`,
          hint: `add "${stop}"`,
          span: { start: end, end },
          ...fixable && offering(() => inserting(end, stop), { safe }),
        };
    }),
});
