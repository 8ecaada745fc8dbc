import { Failure } from "../failure.ts";
import type { Reply } from "../host/keyboard.ts";
import { personIsPresent } from "../host/person.ts";
import { openKeyboard, type QuestionOptions } from "../host/question.ts";
import { printError, wantsColour } from "../host/terminal.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { type Answer, answerTo } from "./entry.ts";
import type { Store } from "./store/open.ts";
import { addAnswer, noteAsked } from "./store/write.ts";

export interface Conversation extends QuestionOptions {
  readonly title: string;
  readonly questions: readonly string[];
  /** Seconds without a key after which the person is taken to be away; for ever if absent. */
  readonly timeout?: number;
}

export interface ConversationResult {
  readonly answers: readonly Answer[];
  readonly ending: Reply["ending"];
}

interface Listener {
  asked(question: string): void;
  answered(answer: Answer): void;
}

/** Refuses to go on if nobody could answer. `otherwise` names the way that needs no terminal. */
export async function requirePerson(otherwise: string): Promise<void> {
  if (!await personIsPresent()) {
    throw new Failure("state", `there is no terminal, so nothing can be asked; ${otherwise}`);
  }
}

function instructions(timeout: number | undefined): string[] {
  const keys = "Enter saves, Esc skips, Ctrl-C stops. Start with [tag] to tag your answer.";
  if (timeout === undefined) return [keys];
  return [keys, `Closes after ${timeout} idle seconds. For a break: commitwright journal snooze`];
}

/** Asks questions at the terminal, and saves nothing. */
export async function askQuestions(
  conversation: Conversation,
  listener?: Listener,
): Promise<ConversationResult> {
  const { title, questions, timeout } = conversation;
  const { bold, cyan, dim } = palette(wantsColour(2));
  const keyboard = await openKeyboard(conversation);
  if (keyboard === undefined) return { answers: [], ending: "interrupted" };
  const answers: Answer[] = [];
  try {
    printError(["", bold(printable(title)), ...instructions(timeout).map(dim), ""].join("\r\n"));
    for (const [index, question] of questions.entries()) {
      listener?.asked(question);
      const position = questions.length > 1 ? `${dim(`${index + 1}/${questions.length}`)} ` : "";
      printError(`${position}${cyan(printable(question))}\r\n`);
      const { text, ending } = await keyboard.readLine("> ", timeout && timeout * 1000);
      if (text.trim() !== "") {
        answers.push(answerTo(question, text));
        listener?.answered(answers.at(-1)!);
      }
      if (ending === "timeout") printError(`${dim(`No input for ${timeout} s, so no more questions.`)}\r\n`);
      if (ending !== "entered") return { answers, ending };
    }
    return { answers, ending: "entered" };
  } finally {
    keyboard.close();
  }
}

/** Asks questions, and adds each answer to the event with this id as soon as it is given. */
export function askAndSave(
  store: Store,
  id: string,
  conversation: Conversation,
): Promise<ConversationResult> {
  return askQuestions(conversation, {
    asked: (question) => noteAsked(store, id, question),
    answered: (answer) => addAnswer(store, id, answer),
  });
}
