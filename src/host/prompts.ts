// The one module that knows @clack, which is loaded only for the composer. It draws on standard error, and gets
// its keys from the same terminal as every other question.
import { TextPrompt } from "npm:@clack/core@1.6.0";
import { isCancel, S_BAR, S_BAR_END, select, symbol } from "npm:@clack/prompts@1.9.0";
import process from "node:process";
import { PassThrough, type Readable } from "node:stream";
import { openKeyboard } from "./question.ts";
import { openRawTerminal } from "./raw_terminal.ts";
import { onStop } from "./signals.ts";

/** The user pressed Ctrl-C or Escape. */
export class Cancelled extends Error {}

export interface Option<T> {
  readonly value: T;
  readonly label: string;
  readonly hint?: string;
}

/** What to show under the text so far, and whether it may be entered. */
export interface Feedback {
  readonly lines: readonly string[];
  readonly acceptable: boolean;
}

export interface LineQuestion {
  readonly title: string;
  /** Shown in front of what is typed. */
  readonly prefix?: string;
  readonly initial?: string;
  readonly check: (text: string) => Feedback;
}

let begun: Promise<void> | undefined;

/** What was typed before the first question must not answer it. Each later one follows at once. */
function dropTypedAhead(): Promise<void> {
  return begun ??= openKeyboard().then((keyboard) => keyboard?.close());
}

/** Runs a prompt on the terminal's keys. A signal or a terminal that goes away cancels it, as Ctrl-C does. */
async function withKeys<T>(prompt: (input: Readable) => Promise<T>): Promise<T> {
  await dropTypedAhead();
  const [terminal, input] = [openRawTerminal(), new PassThrough()];
  const cancel = (): void => void input.write("\x03");
  const release = onStop(cancel);
  try {
    terminal.listen((keys) => input.write(keys), cancel);
    return await prompt(input);
  } finally {
    terminal.close();
    release();
  }
}

export async function pick<T>(title: string, options: readonly Option<T>[], initial?: T): Promise<T> {
  const index = await withKeys((input) =>
    select({
      message: title,
      options: options.map(({ label, hint }, value) => ({ value, label, hint })),
      initialValue: Math.max(0, options.findIndex(({ value }) => value === initial)),
      maxItems: 14,
      input,
      output: process.stderr,
    })
  );
  if (isCancel(index)) throw new Cancelled();
  return options[index].value;
}

/** Asks for one line, and checks it at every key. */
export async function typeLine({ title, prefix = "", initial, check }: LineQuestion): Promise<string> {
  const answer = await withKeys((input) =>
    new TextPrompt({
      initialValue: initial,
      input,
      output: process.stderr,
      validate: (text) => check(text ?? "").acceptable ? undefined : "refused",
      render() {
        const done = this.state === "submit" || this.state === "cancel";
        const lines = done
          ? [prefix + this.userInput]
          : [prefix + this.userInputWithCursor, ...check(this.userInput).lines];
        const body = lines.map((line) => `\n${S_BAR}  ${line}`).join("");
        return `${S_BAR}\n${symbol(this.state)}  ${title}${body}${done ? "" : `\n${S_BAR_END}\n`}`;
      },
    }).prompt()
  );
  if (isCancel(answer)) throw new Cancelled();
  return (answer ?? "").trim();
}
