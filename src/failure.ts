/** The exit code for each kind of failure, after sysexits.h. */
export const EXIT_CODES = {
  usage: 64,
  /** The input, or the repository's state, does not allow what was asked. */
  state: 65,
  missing: 66,
  bug: 70,
  io: 74,
  permission: 77,
  config: 78,
} as const;

export type FailureKind = keyof typeof EXIT_CODES;

/** Names a failure that some caller tells apart from others of its kind. No caller reads the message. */
export type FailureCode =
  /** The command line itself is malformed: an unknown flag, a missing value, flags that exclude each other. */
  | "bad-arguments"
  /** A config is a program, and running one was ruled out. */
  | "config-is-code"
  | "git-not-found"
  | "git-not-started"
  /** Git ran and failed, for a reason that has no code of its own. */
  | "git-failed"
  | "no-commits"
  | "unknown-revision";

/** Every error we expect. Its message is one line that names the cause and, where it can, the way out. */
export class Failure extends Error {
  override readonly name = "Failure";
  readonly code: FailureCode | undefined;

  constructor(readonly kind: FailureKind, message: string, options?: ErrorOptions & { code?: FailureCode }) {
    super(message, options);
    this.code = options?.code;
  }
}

/** Whether what was thrown is a Failure with one of these codes. */
export function hasCode(error: unknown, ...codes: FailureCode[]): boolean {
  return error instanceof Failure && codes.some((code) => code === error.code);
}

/** The message of anything that can be thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
