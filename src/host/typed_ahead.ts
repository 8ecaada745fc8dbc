// Finds out whether keys are waiting at the terminal without reading them, which neither runtime can do.
import { runtime } from "./runtime.ts";

/** Each exits with 0 if keys wait and 1 if none do. The bash of macOS is too old, and Alpine has only BusyBox. */
const CHECKS: readonly (readonly [string, ...string[]])[] = [
  ["bash", "--norc", "-c", "((BASH_VERSINFO > 3)) && exec </dev/tty || exit 2; read -t 0"],
  [
    "perl",
    "-e",
    'open T, "</dev/tty" or exit 2; vec($r, fileno T, 1) = 1; exit(select($r, undef, undef, 0) < 1)',
  ],
  ["busybox", "ash", "-c", "exec </dev/tty; read -t 0"],
];

/** Undefined if there is no way to tell. Half a line counts only while the terminal is in raw mode. */
export async function keysAreWaiting(): Promise<boolean | undefined> {
  for (const [program, ...args] of runtime.os === "windows" ? [] : CHECKS) {
    const ended = await runtime.run(program, args, { env: { BASH_ENV: "" } }).catch(() => undefined);
    if (ended && ended.code <= 1) return ended.code === 0;
  }
  return undefined;
}
