// Asks for each part of a message that the flags did not give.
import { trailerBlock } from "../grammar/trailers.ts";
import { type Feedback, paint } from "../host/prompts/frame.ts";
import { typeLine } from "../host/prompts/line.ts";
import { askYesOrNo, pick } from "../host/prompts/pick.ts";
import { typeText } from "../host/prompts/text.ts";
import { afterFix } from "../rules/fixes/edit.ts";
import { fails } from "../rules/levels.ts";
import { lintMessage } from "../rules/lint_message.ts";
import type { MessagePart, Rule } from "../rules/rule.ts";
import { readsAny, readsOnly } from "../rules/selection.ts";
import { characterCount } from "../text/characters.ts";
import { printable } from "../text/printable.ts";
import {
  type Answers,
  footerParagraphs,
  headerSoFar,
  isFooter,
  messageFrom,
  prefixFromBranch,
  spacedPrefix,
} from "./answers.ts";
import { headerChoicesOf, TYPE_MEANINGS } from "./choices.ts";
import type { Draft } from "./draft.ts";
import { editMessage } from "./editor.ts";

export interface ComposerState extends Draft {
  readonly suggestedScope: string | undefined;
}

/** The findings of the chosen rules on the message with one more answer. One with a safe or suggested fix does not block. */
function feedback(
  { policy, choices, answers, facts }: ComposerState,
  more: Answers,
  applies: (rule: Rule) => boolean,
): Feedback {
  // Until there is a description, a stand-in keeps the header whole.
  const message = messageFrom(
    { ...answers, type: answers.type ?? choices.types[0], description: answers.description ?? "x", ...more },
    choices,
  );
  const rules = policy.rules.filter(applies);
  const { commit, findings } = lintMessage({ ...policy, rules }, { ...facts, message });
  const remarks = findings.map(({ level, message, hint, fix, suggestion }) => {
    const fixable = afterFix(commit, fix) !== undefined;
    const offered = afterFix(commit, suggestion) !== undefined;
    const blocks = !fixable && !offered && fails(level, false);
    const advice = offered ? `${hint} (or continue, and accept the fix at the end)` : hint;
    const text = printable(`${message}; ${fixable ? "this will be fixed" : advice}`);
    return { blocks, line: blocks ? paint.red(`✗ ${text}`) : paint.yellow(`• ${text}`) };
  });
  return { lines: remarks.map(({ line }) => line), acceptable: !remarks.some(({ blocks }) => blocks) };
}

/** The rules on a part that need nothing from the answers still to come. */
function judging(...parts: MessagePart[]): (rule: Rule) => boolean {
  return (rule) => readsOnly(rule, ...parts) || (rule.checksSyntax === true && readsAny(rule, ...parts));
}

function isOnOneFooter(rule: Rule): boolean {
  return judging("footer")(rule) && !rule.needsWholeMessage && !rule.wraps;
}

async function askPrefix(interview: ComposerState): Promise<string> {
  const { choices: { prefix: presence }, policy: { parse }, facts: { branch } } = interview;
  if (presence === "forbidden") return "";
  const typed = await typeLine({
    title: `Prefix, such as a ticket or an emoji${presence === "optional" ? " (optional)" : ""}`,
    initial: branch && prefixFromBranch(branch, parse),
    check: (prefix) => feedback(interview, { prefix: spacedPrefix(prefix, parse) }, judging("prefix")),
  });
  return spacedPrefix(typed, parse);
}

function askType({ choices }: ComposerState): Promise<string> {
  return pick(
    "Type of change",
    choices.types.map((value) => ({ value, label: printable(value), hint: TYPE_MEANINGS.get(value) })),
  );
}

async function askScope(interview: ComposerState): Promise<string> {
  const { facts, answers, suggestedScope } = interview;
  // An override may depend on the type that was just chosen.
  const { scopes, scope: presence } = await headerChoicesOf(interview, {
    ...facts,
    message: headerSoFar(answers),
  });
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
        isOnOneFooter,
      );
  };
  for (
    let line;
    (line = await typeLine({ title: 'Footer, such as "Refs: #31" (optional)', check })) !== "";
  ) {
    answers.footers = [...answers.footers ?? [], line];
  }
}

/** Returns the whole message if the author changed its header in the editor, since no part of it is then ours. */
async function askBody(interview: ComposerState): Promise<string | undefined> {
  const { answers, choices } = interview;
  const isOnBody = (rule: Rule): boolean => readsOnly(rule, "body") && !rule.wraps;
  for (;;) {
    const { text, wantsEditor } = await typeText({
      title: "Body: why the change is needed (optional; long lines are wrapped)",
      initial: answers.body,
      check: (body) => feedback(interview, { body: answers.body = body }, isOnBody),
    });
    answers.body = text;
    if (!wantsEditor) return undefined;
    const message = messageFrom({ ...answers, breaking: undefined, footers: [] }, choices);
    const [header] = message.split("\n", 1);
    const edited = await editMessage(
      interview,
      text ? message : `${message}\n`,
      "Write the body below the header.",
    );
    if (edited === undefined) continue;
    if (edited.split("\n", 1)[0] !== header) {
      return `${[edited.trimEnd(), ...footerParagraphs(answers, choices)].join("\n\n")}\n`;
    }
    answers.body = edited.slice(header.length).replace(/^\n+/, "").trimEnd();
    return undefined;
  }
}

/** Git reads trailers only in the last paragraph, so those at the end of the body must join the footers. */
function takeTrailersFromBody(answers: Answers): void {
  const { body = "", footers = [] } = answers;
  const at = body.lastIndexOf("\n\n");
  if (at < 0 || !trailerBlock(`a${body.slice(at)}`) || !isFooter(body.slice(at + 2).split("\n", 1)[0])) {
    return;
  }
  [answers.body, answers.footers] = [body.slice(0, at), [body.slice(at + 2), ...footers]];
}

/** What breaks; empty if nothing does. A body that announces a break has answered already. */
async function askBreaking(interview: ComposerState): Promise<string> {
  const { policy, answers, choices } = interview;
  if (policy.parse(messageFrom(answers, choices)).breaking) return "";
  while (await askYesOrNo("Is this a breaking change?", false)) {
    const breaking = await typeLine({
      title: "What breaks, and what must users do? (leave it empty to go back)",
      check: (text) => feedback(interview, { breaking: text.trim(), footers: [] }, isOnOneFooter),
    });
    if (breaking !== "") return breaking;
  }
  return "";
}

/** Returns the message. Throws Cancelled if the author stops. */
export async function askForMissingParts(interview: ComposerState): Promise<string> {
  const { answers, choices } = interview;
  const asksFooters = answers.footers === undefined;
  answers.prefix ??= await askPrefix(interview);
  answers.type ??= await askType(interview);
  answers.scope ??= await askScope(interview);
  answers.description ??= await askDescription(interview);
  if (answers.body === undefined) {
    const edited = await askBody(interview);
    if (edited !== undefined) return edited;
    takeTrailersFromBody(answers);
  }
  answers.breaking ??= await askBreaking(interview);
  if (asksFooters) await askFooters(interview);
  return messageFrom(answers, choices);
}
