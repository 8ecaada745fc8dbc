import { Failure, type FailureKind, reasonOf } from "../failure.ts";

const CAUSES: Readonly<Record<string, readonly [FailureKind, string]>> = {
  ENOENT: ["missing", "no such file or folder"],
  ENOTDIR: ["missing", "part of the path is not a folder"],
  EISDIR: ["missing", "it is a folder"],
  EACCES: ["permission", "permission denied"],
  EPERM: ["permission", "permission denied"],
  EROFS: ["permission", "the file system is read-only"],
  ENOSPC: ["io", "the disk is full"],
  EDQUOT: ["io", "the disk quota is used up"],
};

/** The POSIX name of a runtime's error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  return typeof code === "string" ? code : cause === undefined ? undefined : errorCode(cause);
}

/** Words a runtime's error as "cannot ACTION: cause". */
export function systemFailure(action: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const sandboxed = error instanceof Error && error.name === "NotCapable";
  const [kind, cause] = CAUSES[errorCode(error) ?? ""] ?? [sandboxed ? "permission" : "io", reasonOf(error)];
  return new Failure(kind, `cannot ${action}: ${cause}`, { cause: error });
}

/** Runs a system call, and turns its error into a Failure. */
export function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw systemFailure(action, error);
  }
}
