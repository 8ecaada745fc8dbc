import type { HookChange } from "../../hooks/install.ts";
import { displayPath } from "../../host/paths.ts";
import { print, tell } from "../../host/terminal.ts";
import { printable } from "../../text/printable.ts";

/** Says what happened to each file, a line for each. */
export function printChanges(changes: readonly HookChange[]): void {
  for (const { path, what, caution } of changes) {
    print(`✓ ${printable(displayPath(path))}: ${what}\n`);
    if (caution) tell(`warning: ${printable(caution)}\n`);
  }
}
