// The flags that say where a message comes from, shared by `lint` and `parse`.
import { Failure } from "../failure.ts";
import { cleanupSettings } from "../git/cleanup.ts";
import type { Repository } from "../git/git.ts";
import { readMessageFile, readPipedMessage } from "../lint/message.ts";
import type { LintInput } from "../rules/rule.ts";
import { type Operand, type Parsed, toggle, value } from "./command.ts";

export const MESSAGE_OPERAND: Operand = {
  placeholder: "MESSAGE",
  brief: "The message itself",
  optional: true,
};

export const INPUT_FLAGS = {
  stdin: toggle("Read the message from standard input"),
  file: value("FILE", "Read a message file, dropping comments as git does", "f"),
  commit: value("REV", "Read one commit's message"),
};

/** Refuses more than one source. Each key is a source as the user would name it. */
export function requireOneSource(
  flags: Parsed<typeof INPUT_FLAGS>,
  message: string | undefined,
  more: Record<string, unknown> = {},
): void {
  const sources = {
    "a message": message,
    "--stdin": flags.stdin,
    "--file": flags.file,
    "--commit": flags.commit,
    ...more,
  };
  const given = Object.entries(sources).filter(([, set]) => set !== undefined && set !== false).map((
    [name],
  ) => name);
  if (given.length > 1) throw new Failure("usage", `${given[0]} and ${given[1]} cannot be used together`);
}

/** The message from the argument, standard input or a file; undefined if it is to come from history. */
export async function readInput(
  flags: Parsed<typeof INPUT_FLAGS>,
  message: string | undefined,
  repository: Repository,
): Promise<LintInput | undefined> {
  if (flags.file !== undefined) return readMessageFile(flags.file, await cleanupSettings(repository));
  if (flags.stdin) return await readPipedMessage(repository);
  return message === undefined ? undefined : { message };
}

/** The number that a flag was given, if it was given. */
export function countIn(given: string | undefined, flag: string): number | undefined {
  if (given === undefined) return undefined;
  if (!/^\d{1,15}$/.test(given)) throw new Failure("usage", `${flag} takes a whole number, not "${given}"`);
  return Number(given);
}
