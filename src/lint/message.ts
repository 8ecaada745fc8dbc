// Sources of one message: an argument, standard input or a file.
import { Failure } from "../failure.ts";
import { type Cleanup, cleanUp } from "../git/cleanup.ts";
import type { Repository } from "../git/git.ts";
import { readBytes } from "../host/files.ts";
import { LIMITS } from "../limits.ts";
import type { Policy } from "../rules/policy.ts";
import type { LintInput } from "../rules/rule.ts";
import { decodeText } from "../text/encoding.ts";

/** Git reads bytes that are not UTF-8 as Latin-1, unless i18n.commitEncoding names something else. */
export function fallbackEncoding(configured: string | undefined): string {
  try {
    const { encoding } = new TextDecoder(configured ?? "latin1");
    return encoding === "utf-8" ? "latin1" : encoding;
  } catch {
    return "latin1";
  }
}

/** The text of a message file, or of standard input for 0. */
export function readMessageText(source: string | 0, encoding?: string): string {
  const name = source === 0 ? "standard input" : source;
  return decodeText(readBytes(source, LIMITS.messageBytes), name, fallbackEncoding(encoding));
}

/** What git will store from a message file. */
export function readMessageFile(path: string, cleanup: Cleanup): LintInput {
  const { text, fileLines } = cleanUp(readMessageText(path, cleanup.encoding), cleanup);
  return { message: text, fileLines };
}

/** A bare message can be checked where there is no repository, or no git. */
async function ifKnown<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof Failure && (error.kind === "missing" || error.cause !== undefined)) return undefined;
    throw error;
  }
}

/** Adds what the policy needs to know about the commit-to-be; with `staged`, its change too. */
export async function withContext(
  input: LintInput,
  { needs, prepare }: Policy,
  repository: Repository,
  staged: boolean,
): Promise<LintInput> {
  await prepare?.(input);
  const request = staged ? needs.request() : undefined;
  if (!needs.author && !needs.branch && !request) return input;
  const [{ nextAuthor, stagedChange }, { currentBranch }] = await Promise.all([
    import("../git/staged.ts"),
    import("../git/branch.ts"),
  ]);
  const [author, branch, change] = await Promise.all([
    needs.author ? ifKnown(nextAuthor(repository)) : undefined,
    needs.branch ? ifKnown(currentBranch(repository)) : undefined,
    request && stagedChange(repository, request),
  ]);
  return { ...input, author, branch, change };
}
