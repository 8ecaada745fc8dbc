// Asks for each part of a message that the flags did not give.
import { type Feedback, pick, typeLine } from "../host/prompts.ts";
import { wantsColour } from "../host/terminal.ts";
import { afterFix } from "../rules/fixes/edit.ts";
import { fails } from "../rules/levels.ts";
import { lintMessage } from "../rules/lint_message.ts";
import type { Policy } from "../rules/policy.ts";
import type { MessagePart, Rule } from "../rules/rule.ts";
import { readsAny, readsOnly } from "../rules/selection.ts";
import { characterCount } from "../text/characters.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { type Answers, isFooter, messageFrom, spacedPrefix } from "./answers.ts";
import { type HeaderChoices, TYPE_MEANINGS } from "./choices.ts";

export interface ComposerState {
  readonly policy: Policy;
  readonly choices: HeaderChoices;
  readonly suggestedPrefix: string | undefined;
  readonly suggestedScope: string | undefined;
  /** Filled in as the author goes, so that an interruption loses nothing. */
  readonly answers: Answers;
}

const paint = palette(wantsColour(2));

/** What the chosen rules say to the message with one more answer. What has a fix does not block. */
function feedback(
  { policy, choices, answers }: ComposerState,
  more: Answers,
  applies: (rule: Rule) => boolean,
): Feedback {
  // Until there is a description, a stand-in keeps the header whole.
  const message = messageFrom(
    { ...answers, type: answers.type ?? choices.types[0], description: answers.description ?? "x", ...more },
    choices,
  );
  const rules = policy.rules.filter(applies);
  const { commit, findings } = lintMessage({ ...policy, rules }, { message });
  const remarks = findings.map(({ level, message, hint, fix }) => {
    const fixable = afterFix(commit, fix) !== undefined;
    const blocks = !fixable && fails(level, false);
    const text = printable(`${message}; ${fixable ? "this will be fixed" : hint}`);
    return { blocks, line: blocks ? paint.red(`✗ ${text}`) : paint.yellow(`• ${text}`) };
  });
  return { lines: remarks.map(({ line }) => line), acceptable: !remarks.some(({ blocks }) => blocks) };
}

/** The rules on a part that need nothing from the answers still to come. */
function judging(...parts: MessagePart[]): (rule: Rule) => boolean {
  return (rule) => readsOnly(rule, ...parts) || (rule.checksSyntax === true && readsAny(rule, ...parts));
}

async function askPrefix(interview: ComposerState): Promise<string> {
  const { choices: { prefix: presence }, policy: { parse }, suggestedPrefix } = interview;
  if (presence === "forbidden") return "";
  const typed = await typeLine({
    title: `Prefix, such as a ticket or an emoji${presence === "optional" ? " (optional)" : ""}`,
    initial: suggestedPrefix,
    check: (prefix) => feedback(interview, { prefix: spacedPrefix(prefix, parse) }, judging("prefix")),
  });
  return spacedPrefix(typed, parse);
}

function askType({ choices }: ComposerState): Promise<string> {
  return pick(
    "Type",
    choices.types.map((value) => ({ value, label: printable(value), hint: TYPE_MEANINGS.get(value) })),
  );
}

async function askScope(interview: ComposerState): Promise<string> {
  const { choices: { scopes, scope: presence }, suggestedScope } = interview;
  if (presence === "forbidden") return "";
  if (scopes.length === 0) {
    const title = `Scope${presence === "optional" ? " (optional)" : ""}`;
    const check = (scope: string): Feedback => feedback(interview, { scope: scope.trim() }, judging("scope"));
    return await typeLine({ title, initial: suggestedScope && printable(suggestedScope), check });
  }
  const options = scopes.map((value) => ({
    value,
    label: printable(value),
    hint: value === suggestedScope ? "from the staged paths" : undefined,
  }));
  return await pick(
    "Scope",
    presence === "required" ? options : [{ value: "", label: "(none)" }, ...options],
    suggestedScope,
  );
}

function askDescription(interview: ComposerState): Promise<string> {
  const { prefix: before = "", type, scope } = interview.answers;
  const prefix = `${before}${type}${scope ? `(${scope})` : ""}: `;
  return typeLine({
    title: "Description",
    prefix: printable(prefix),
    check(description) {
      interview.answers.description = description.trim();
      if (description.trim() === "") return { lines: [paint.dim("say what changes")], acceptable: false };
      const { lines, acceptable } = feedback(interview, {}, judging("header", "description"));
      return {
        lines: [paint.dim(`${characterCount(prefix + description)} characters`), ...lines],
        acceptable,
      };
    },
  });
}

async function askFooters(interview: ComposerState): Promise<void> {
  const { answers } = interview;
  const check = (line: string): Feedback => {
    if (line.trim() === "") return { lines: [], acceptable: true };
    return !isFooter(line.trim())
      ? { lines: [paint.dim('write "Token: value" or "Token #value"')], acceptable: false }
      : feedback(
        interview,
        { footers: [line.trim()], breaking: "" },
        (rule) => judging("footer")(rule) && !rule.needsWholeMessage,
      );
  };
  for (
    let line;
    (line = await typeLine({ title: 'Footer, such as "Refs: #31" (optional)', check })) !== "";
  ) {
    answers.footers = [...answers.footers ?? [], line];
  }
}

/** Throws Cancelled if the author stops. */
export async function askForMissingParts(interview: ComposerState): Promise<void> {
  const { answers } = interview;
  answers.prefix ??= await askPrefix(interview);
  answers.type ??= await askType(interview);
  answers.scope ??= await askScope(interview);
  answers.description ??= await askDescription(interview);
  answers.body ??= await typeLine({
    title: "Body: why the change is needed (optional; it is wrapped for you)",
    check: (body) =>
      feedback(
        interview,
        { body: answers.body = body.trim() },
        (rule) => readsOnly(rule, "body") && !rule.wraps,
      ),
  });
  answers.breaking ??= await typeLine({
    title: "What breaks for users? (nothing, if left empty)",
    check: () => ({ lines: [], acceptable: true }),
  });
  if (answers.footers === undefined) await askFooters(interview);
}
