// Rules about what a message must mention.
import { oneOf, oneOrMore, text } from "../../config/schema.ts";
import { type Commit, type Footer, isBreakingFooter, type Span, withToken } from "../../grammar/commit.ts";
import { trailersOf } from "../../grammar/trailers.ts";
import { escapeRegExp } from "../../text/regexp.ts";
import { alternatives } from "../../text/wording.ts";
import { defineRule, type Inspector, type RuleDefinition, type RuleTraits } from "../rule.ts";

function atEnd(commit: Commit): Span {
  const end = commit.text.trimEnd().length;
  return { start: end, end };
}

const MISPLACED = 'git reads trailers only from the last paragraph, where each line is "Token: value"';

function trailers(names: readonly string[], negated: boolean, hint?: string): Inspector {
  const tokens = names.map((name) => name.replace(/: ?$/, ""));
  return (commit, report) => {
    for (const token of tokens) {
      // "BREAKING CHANGE" can only be a footer, since git allows no space in a token.
      const [found] = withToken(token.includes(" ") ? commit.footers : trailersOf(commit), token);
      if (negated && found) {
        report({ message: `a ${token} trailer is not allowed`, hint: "remove it", span: found.token });
      }
      if (negated || found) continue;
      const [stray] = withToken(commit.footers, token);
      report({
        message: `a ${token} trailer is required`,
        hint: stray ? MISPLACED : hint ?? `end the message with a blank line and "${token}: …"`,
        span: stray?.token ?? atEnd(commit),
      });
    }
  };
}

/** "Name <address>", without what does not tell one person from another: letter case, spacing and quotes. */
function identity(person: string): string {
  return person.normalize().toLowerCase().replace(/>.*/s, "").replace(/["\s.,]+(?=[^<]*<)/g, "");
}

/** What a template or a hurried author leaves in the place of a name. */
const NOBODY =
  /^(?:yes|no|none|n\/?a|me|todo|tbd|true|unknown|nobody|someone|anonymous|(?:your |full |real |author )?name|author)$/i;

function namesSomebody(value: string): boolean {
  const [name] = value.slice(0, 1000).split("<", 1);
  const bare = name.trim().replace(/^[[({"']+|[\])}"'.]+$/g, "");
  return /\p{L}/u.test(bare) && !NOBODY.test(bare);
}

function signOff(byAuthor: boolean): Inspector {
  const anyTrailer = trailers(["Signed-off-by"], false, "commit with --signoff");
  return (commit, report, input) => {
    const { author, mailmap = (person) => person } = input;
    const wanted = byAuthor && author !== undefined ? identity(mailmap(author)) : undefined;
    let first: Footer | undefined;
    for (const trailer of withToken(trailersOf(commit), "Signed-off-by")) {
      const signer = trailer.value.text.slice(0, 1000);
      if (wanted === undefined ? namesSomebody(signer) : identity(mailmap(signer)) === wanted) return;
      first ??= trailer;
    }
    if (first === undefined) return anyTrailer(commit, report, input);
    const span = first.value.text === "" ? first.token : first.value;
    if (wanted === undefined) {
      report({ message: "the sign-off names nobody", hint: 'write "Signed-off-by: Name <address>"', span });
    } else {
      const hint = `the author must add "Signed-off-by: ${author}"`;
      report({ message: "no sign-off names the author of the commit", hint, span });
    }
  };
}

const trailerTraits = (negated: boolean): RuleTraits => ({
  reads: ["trailers"],
  needsWholeMessage: !negated,
});

const trailerExists = defineRule({
  name: "trailer-exists",
  summary: "Requires each listed trailer, as `git interpret-trailers` reads them.",
  never: "Refuses them.",
  option: { schema: oneOrMore(text), about: "a token, or a list" },
  example: "[Reviewed-by]",
  traits: trailerTraits,
  build: (tokens, negated) => trailers(tokens, negated),
});

const signedOffBy = defineRule({
  name: "signed-off-by",
  summary: "Requires a Signed-off-by trailer that names somebody.",
  never: "Refuses one.",
  option: {
    schema: oneOf(["anyone", "author"]),
    about:
      "`anyone` (the default), or `author` for the commit author's name and email, allowing for `.mailmap`",
    fallback: "anyone",
  },
  example: "author",
  need(signer, needs) {
    if (signer === "author") needs.author = needs.mailmap = true;
  },
  traits: trailerTraits,
  build(signer, negated) {
    if (negated && signer === "author") throw new SyntaxError('"author" cannot go with "never"');
    return negated ? trailers(["Signed-off-by"], true) : signOff(signer === "author");
  },
});

const referencesEmpty = defineRule({
  name: "references-empty",
  summary: "Forbids references to issues: a prefix and a number, or a URL with /issues/ and a number.",
  never: "Requires one, anywhere in the message.",
  option: {
    schema: oneOrMore(text),
    about: 'the prefixes, such as "PAY-"; "#" by default',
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
  summary: "Requires both `!` and a breaking footer, or neither.",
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
  never: "Refuses it, so only footers mark breaking changes.",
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
