import { displayPath } from "../host/paths.ts";
import { printError, printProse } from "../host/terminal.ts";
import { printable } from "../text/printable.ts";
import type { HookChange } from "./install.ts";

/** Says what happened to each file, a line for each. */
export function printChanges(changes: readonly HookChange[]): void {
  for (const { path, what, caution } of changes) {
    printProse(`✓ ${printable(displayPath(path))}: ${what}\n`);
    if (caution) printError(`warning: ${printable(caution)}\n`);
  }
}
