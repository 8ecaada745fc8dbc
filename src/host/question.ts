// A question with a one-line answer. It needs no raw mode and no library, so a hook can afford it.
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";
import { printError } from "./terminal.ts";

/** Whether someone can see a question and answer it. */
export function canAsk(): boolean {
  return runtime.isTerminal(0) && runtime.isTerminal(2);
}

/** The answer, trimmed and in lower case; undefined if the input has ended. */
export function askLine(question: string): string | undefined {
  printError(question);
  const buffer = new Uint8Array(4096);
  // A terminal hands over one line at each read.
  const count = attempt("read the answer", () => runtime.openReader(0).read(buffer));
  if (count > 0) return new TextDecoder().decode(buffer.subarray(0, count)).trim().toLowerCase();
  printError("\n");
  return undefined;
}
