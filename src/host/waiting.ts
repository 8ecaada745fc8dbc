import { errorCode } from "./errors.ts";

/** Repeats a system call while `delayAfter` answers its error with a number of milliseconds to wait. */
export function retrying<T>(
  call: () => T,
  delayAfter: (code: string | undefined, failures: number) => number | undefined,
): T {
  for (let failures = 1;; failures++) {
    try {
      return call();
    } catch (error) {
      const delay = delayAfter(errorCode(error), failures);
      if (delay === undefined) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
}

/** Reads or writes a stream that another process may have left non-blocking. */
export function whenReady(transfer: () => number): number {
  return retrying(transfer, (code) => code === "EAGAIN" ? 2 : undefined);
}
