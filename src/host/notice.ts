import { printable } from "../text/printable.ts";
import { printError } from "./terminal.ts";

/** Writes one line to standard error. It may hold users' text. */
export function notice(line: string): void {
  printError(`${printable(line)}\n`);
}
