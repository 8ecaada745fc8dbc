import { errorCode, systemFailure } from "./errors.ts";
import { runtime } from "./runtime.ts";

const encoder = new TextEncoder();

function writeAll(stream: 1 | 2, text: string): void {
  const bytes = encoder.encode(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += runtime.write(stream, bytes.subarray(at));
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw systemFailure("write the output", error);
      // Another process left the pipe non-blocking: give its reader a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Writes a result to standard output. */
export function print(text: string): void {
  writeAll(1, text);
}

/** Writes progress or a failure to standard error. If that is closed there is nobody left to tell. */
export function tell(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // See above.
  }
}

/** Whether a stream is a terminal that understands escape sequences. */
export function isCapableTerminal(stream: 1 | 2): boolean {
  return runtime.isTerminal(stream) && runtime.env("TERM") !== "dumb";
}

/** Follows no-color.org and the CLICOLOR convention. */
export function wantsColour(stream: 1 | 2): boolean {
  if (runtime.env("NO_COLOR")) return false;
  if ((runtime.env("CLICOLOR_FORCE") ?? "0") !== "0") return true;
  return isCapableTerminal(stream) && runtime.env("CLICOLOR") !== "0";
}
