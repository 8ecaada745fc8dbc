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

/** Every error we expect. Its message is one line that names the cause and, where it can, the way out. */
export class Failure extends Error {
  override readonly name = "Failure";

  constructor(readonly kind: FailureKind, message: string, options?: ErrorOptions) {
    super(message, options);
  }
}

/** The message of anything that can be thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
