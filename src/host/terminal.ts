import { escapeWorkflowCommands } from "../text/workflow_commands.ts";
import { wrapProse } from "../text/wrap.ts";
import { outputMayBeLogged } from "./ci_log.ts";
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";
import { whenReady } from "./waiting.ts";

const encoder = new TextEncoder();

export function writeStream(stream: 1 | 2, bytes: Uint8Array): void {
  attempt("write the output", () => {
    for (let at = 0; at < bytes.length;) at += whenReady(() => runtime.write(stream, bytes.subarray(at)));
  });
}

/** All printed text passes through here, so that no CI runner takes a line of a commit for a command. */
export function printTo(stream: 1 | 2, text: string): void {
  const escaped = escapeWorkflowCommands(text);
  const needsEscape = escaped !== text && (stream === 2 || outputMayBeLogged());
  writeStream(stream, encoder.encode(needsEscape ? escaped : text));
}

/** Prints workflow commands of our own. The caller has escaped the users' text in them. */
export function printAnnotations(text: string, stream: 1 | 2 = 1): void {
  writeStream(stream, encoder.encode(text));
}

/** Writes a result to standard output as it is: data, or text that is laid out already. */
export function print(text: string): void {
  printTo(1, text);
}

/** Sentences wrap in a terminal. In a pipe or a file each stays on one line, for scripts to read. */
function wrappedFor(stream: 1 | 2, text: string): string {
  return runtime.isTerminal(stream) ? wrapProse(text, terminalWidth(stream) ?? Infinity) : text;
}

/** Writes sentences to standard output. */
export function printProse(text: string): void {
  printTo(1, wrappedFor(1, text));
}

/** Writes to standard error as it is, such as git's own output. If that is closed there is nobody left to tell. */
export function printErrorUnwrapped(text: string): void {
  try {
    printTo(2, text);
  } catch {
    // See above.
  }
}

/** Writes progress, a warning or a failure to standard error. */
export function printError(text: string): void {
  printErrorUnwrapped(wrappedFor(2, text));
}

/** Whether a stream is a terminal that understands escape sequences. */
export function isCapableTerminal(stream: 1 | 2): boolean {
  return runtime.isTerminal(stream) && runtime.env("TERM") !== "dumb";
}

/** Below this, wrapping would leave a word or two on each line. */
const NARROWEST = 40;

/** The width at which to wrap: COLUMNS, or else the terminal's. Undefined for a pipe or a file. */
export function terminalWidth(stream: 1 | 2): number | undefined {
  const columns = Number(runtime.env("COLUMNS")) ||
    (runtime.isTerminal(stream) ? runtime.columns(stream) : 0);
  return columns > 0 ? Math.max(columns, NARROWEST) : undefined;
}

/** Follows no-color.org and the CLICOLOR convention. */
export function wantsColour(stream: 1 | 2): boolean {
  if (runtime.env("NO_COLOR")) return false;
  if ((runtime.env("CLICOLOR_FORCE") ?? "0") !== "0") return true;
  return isCapableTerminal(stream) && runtime.env("CLICOLOR") !== "0";
}
