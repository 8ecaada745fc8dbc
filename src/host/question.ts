// Short questions at the terminal. Ask personIsPresent first.
import { alternatives } from "../text/wording.ts";
import type { Keyboard } from "./keyboard.ts";

export interface QuestionOptions {
  /** The person did not ask to be asked, as in a hook. If they have typed ahead, the question is not put. */
  readonly unexpected?: boolean;
}

export async function openKeyboard({ unexpected }: QuestionOptions = {}): Promise<Keyboard | undefined> {
  const { Keyboard } = await import("./keyboard.ts");
  return await (unexpected ? Keyboard.openIfIdle() : Keyboard.open());
}

/** The answer, trimmed and in lower case; undefined after Ctrl-C or Ctrl-D, or if the question was not put. */
export async function ask(question: string, options?: QuestionOptions): Promise<string | undefined> {
  const keyboard = await openKeyboard(options);
  try {
    const reply = await keyboard?.readLine(question);
    return reply?.ending === "entered" ? reply.text.trim().toLowerCase() : undefined;
  } finally {
    keyboard?.close();
  }
}

/** Asks until the answer is one of the choices, or the start of one. Enter takes the first. */
export async function askChoice<T extends string>(
  choices: readonly T[],
  options?: QuestionOptions,
): Promise<T | undefined> {
  const menu = choices.map((choice) => `[${choice[0]}]${choice.slice(1)}`).join(", ");
  const reminder = `Type ${alternatives(choices.map((choice) => choice[0]))}, then Enter. `;
  for (let opening = "";; opening = reminder) {
    const answer = await ask(`${opening}${menu}? (${choices[0]}) `, options);
    if (answer === undefined) return undefined;
    const found = choices.find((choice) => choice.startsWith(answer));
    if (found) return found;
  }
}

/** Asks a question whose answer is no unless it is yes. */
export async function confirm(question: string): Promise<boolean> {
  return /^y(?:es)?$/.test(await ask(`${question} [y/N] `) ?? "");
}
