// Rules about what a message must mention.
import { oneOrMore, text } from "../../config/schema.ts";
import { type Commit, footersNamed, isBreakingFooter, type Span } from "../../grammar/commit.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import { alternatives } from "../../text/wording.ts";
import { defineRule, type Inspector, type RuleDefinition, type RuleTraits } from "../rule.ts";

function atEnd(commit: Commit): Span {
  const end = commit.text.trimEnd().length;
  return { start: end, end };
}

function trailers(names: readonly string[], negated: boolean, hint?: string): Inspector {
  const tokens = names.map((name) => name.replace(/: ?$/, ""));
  return (commit, report) => {
    for (const token of tokens) {
      const [found] = footersNamed(commit, token);
      if (negated && found) {
        report({ message: `a ${token} trailer is not allowed`, hint: "remove it", span: found.token });
      }
      if (negated || found) continue;
      const how = hint ?? `end the message with a blank line and "${token}: …"`;
      report({ message: `a ${token} trailer is required`, hint: how, span: atEnd(commit) });
    }
  };
}

const trailerTraits = (negated: boolean): RuleTraits => ({
  reads: ["trailers"],
  needsWholeMessage: !negated,
});

const trailerExists = defineRule({
  name: "trailer-exists",
  summary: "Requires a footer with each of the tokens.",
  never: "Refuses them.",
  option: { schema: oneOrMore(text), about: "a token, or a list" },
  example: "[Reviewed-by]",
  traits: trailerTraits,
  build: (tokens, negated) => trailers(tokens, negated),
});

const signedOffBy = defineRule({
  name: "signed-off-by",
  summary: "Requires a Signed-off-by footer.",
  never: "Refuses one.",
  example: "always",
  traits: trailerTraits,
  build: (_, negated) => trailers(["Signed-off-by"], negated, "commit with --signoff"),
});

const referencesEmpty = defineRule({
  name: "references-empty",
  summary: "Forbids references to issues: a prefix and a number, or a URL with /issues/ and a number.",
  never: "Requires one, anywhere in the message.",
  option: {
    schema: oneOrMore(text),
    about: 'the prefixes, such as "PAY-"; "#" if left out',
    fallback: ["#"],
  },
  example: '{ never: ["#", "PAY-"] }',
  usuallyNever: true,
  // A forge adds the number of the pull request to its title.
  traits: () => ({ reads: ["message"], needsWholeMessage: true }),
  build(prefixes, negated) {
    const escaped = prefixes.map((prefix) => (/^\w/.test(prefix) ? "\\b" : "") + escapeRegExp(prefix));
    const reference = new RegExp(`(?:${[...escaped, "/issues/"].join("|")})\\d+\\b`);
    return (commit, report) => {
      const match = reference.exec(commit.text);
      if (match && !negated) {
        const span = { start: match.index, end: match.index + match[0].length };
        report({ message: "a reference to an issue is not allowed", hint: "remove it", span });
      } else if (!match && negated) {
        const hint = `add a footer such as ${alternatives(prefixes.map((prefix) => `"Refs: ${prefix}123"`))}`;
        report({ message: "a reference to an issue is required", hint, span: atEnd(commit) });
      }
    };
  },
});

function beforeColon({ text, header }: Commit): Span {
  const at = header.start + Math.max(0, text.slice(header.start, header.end).indexOf(":"));
  return { start: at, end: at };
}

const pairedMark = defineRule({
  name: "breaking-change-exclamation-mark",
  summary: "Requires `!` and a breaking footer to come together.",
  example: "true",
  traits: () => ({ reads: ["mark", "footer"], needsWholeMessage: true }),
  build: () => (commit, report) => {
    const noted = commit.footers.some(isBreakingFooter);
    if (commit.mark && !noted) {
      const hint = 'add a footer "BREAKING CHANGE: " that says what breaks';
      report({ message: 'the header has "!", but there is no breaking footer', hint, span: commit.mark });
    } else if (noted && !commit.mark) {
      const message = 'there is a breaking footer, but the header has no "!"';
      report({ message, hint: 'put "!" before the colon', span: beforeColon(commit) });
    }
  },
});

const exclamationMark = defineRule({
  name: "description-exclamation-mark",
  summary: "Requires `!` before the colon.",
  never: "Refuses it, for teams that mark breaks only in a footer.",
  example: "never",
  usuallyNever: true,
  traits: () => ({ reads: ["mark"] }),
  build: (_, negated) => (commit, report) => {
    if (negated && commit.mark) {
      report({
        message: '"!" is not allowed',
        hint: 'use a "BREAKING CHANGE: " footer instead',
        span: commit.mark,
      });
    } else if (!negated && !commit.mark) {
      report({ message: '"!" is required', hint: "put it before the colon", span: beforeColon(commit) });
    }
  },
});

export const TRAILER_RULES: readonly RuleDefinition[] = [
  trailerExists,
  signedOffBy,
  referencesEmpty,
  pairedMark,
  exclamationMark,
];
