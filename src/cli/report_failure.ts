import { Failure, reasonOf } from "../failure.ts";
import { errorCode, systemFailure } from "../host/errors.ts";
import { runtime } from "../host/runtime.ts";
import { printError } from "../host/terminal.ts";
import { printable } from "../text/printable.ts";

/** Says what went wrong, and returns it as a Failure. */
export function reportFailure(error: unknown): Failure {
  const sandboxed = error instanceof Error && error.name === "NotCapable";
  const failure = error instanceof Failure || sandboxed ? systemFailure("go on", error) : new Failure(
    "bug",
    `internal error: ${reasonOf(error)} (this is a bug; COMMITWRIGHT_DEBUG=1 shows where)`,
  );
  // Whoever closed the pipe, as `head` does, has read enough.
  if (errorCode(failure) !== "EPIPE") printError(`commitwright: ${printable(failure.message)}\n`);
  if (runtime.env("COMMITWRIGHT_DEBUG") && error instanceof Error) printError(`${error.stack}\n`);
  return failure;
}
