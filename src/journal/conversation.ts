import { Failure } from "../failure.ts";
import type { Reply } from "../host/keyboard.ts";
import { personIsPresent } from "../host/person.ts";
import { openKeyboard, type QuestionOptions } from "../host/question.ts";
import { printError, wantsColour } from "../host/terminal.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { type Answer, answerTo, type JournalEvent } from "./entry.ts";
import type { Store } from "./store/open.ts";
import { addAnswer, addEvent, noteAsked } from "./store/write.ts";

export interface Conversation extends QuestionOptions {
  readonly title: string;
  readonly event: JournalEvent;
  readonly questions: readonly string[];
  /** Seconds without a key after which the person is taken to be away; for ever if absent. */
  readonly timeout?: number;
}

export interface ConversationResult {
  readonly answers: readonly Answer[];
  readonly ending: Reply["ending"];
}

/** Refuses to go on if nobody could answer. `otherwise` names the way that needs no terminal. */
export async function requirePerson(otherwise: string): Promise<void> {
  if (!await personIsPresent()) throw new Failure("state", `there is no terminal to ask at; ${otherwise}`);
}

/** Asks questions at the terminal, and saves each answer as it is given. */
export async function askQuestions(store: Store, conversation: Conversation): Promise<ConversationResult> {
  const { title, event, questions, timeout } = conversation;
  const { bold, cyan, dim } = palette(wantsColour(2));
  // First, so that nobody types an answer that the store would refuse.
  const id = addEvent(store, event);
  const keyboard = await openKeyboard(conversation);
  if (keyboard === undefined) return { answers: [], ending: "interrupted" };
  const answers: Answer[] = [];
  try {
    printError(
      `\r\n${bold(printable(title))}\r\n${
        dim("Enter saves, Esc skips, Ctrl-C stops. Start with [tag] to tag your answer.")
      }\r\n`,
    );
    for (const [index, question] of questions.entries()) {
      noteAsked(store, id, question);
      const position = questions.length > 1 ? `${dim(`${index + 1}/${questions.length}`)} ` : "";
      printError(`${position}${cyan(printable(question))}\r\n`);
      const { text, ending } = await keyboard.readLine("> ", timeout && timeout * 1000);
      if (text.trim() !== "") {
        answers.push(answerTo(question, text));
        addAnswer(store, id, answers.at(-1)!);
      }
      if (ending === "timeout") printError(`${dim(`No key for ${timeout} s; moving on.`)}\r\n`);
      if (ending !== "entered") return { answers, ending };
    }
    return { answers, ending: "entered" };
  } finally {
    keyboard.close();
  }
}
