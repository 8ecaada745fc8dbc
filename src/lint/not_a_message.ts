// `lint HEAD` checks the message "HEAD", which is seldom what was meant.
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { findCommit } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { printError } from "../host/terminal.ts";
import { type CommandContext, commandLine } from "./commands.ts";

/** What the word names, and the arguments of `lint` that check it. */
async function meaningOf(word: string, repository: Repository): Promise<[string, string[]] | undefined> {
  const isCommit = async (revision: string): Promise<boolean> =>
    await findCommit(repository, revision || "HEAD") !== undefined;
  const [, from, dots, to] = /^(.*?)(\.{2,3})(.*)$/.exec(word) ?? [];
  if (dots && (from || to) && await isCommit(from) && await isCommit(to)) {
    const flags = ["--from", from || "HEAD", ...to === "" || to === "HEAD" ? [] : ["--to", to]];
    return ["those commits", dots === ".." ? flags : ["--", word]];
  }
  if (await isCommit(word)) return ["that commit", ["--commit", word]];
  return fileInfo(word)?.kind === "file" ? ["that file", ["-f", word]] : undefined;
}

/** Points to the right flag, if a message of one word is a revision, a range or a file. */
export async function noteIfNotAMessage(
  word: string,
  repository: Repository,
  context: CommandContext,
): Promise<void> {
  // A message can be checked where there is no repository, or no git.
  const meaning = await meaningOf(word, repository).catch((error) => {
    if (!(error instanceof Failure)) throw error;
  });
  if (!meaning) return;
  const [what, args] = meaning;
  const command = commandLine(["lint", ...args], context);
  if (command === undefined) return;
  printError(`note: the argument was checked as a message; to check ${what}, run: ${command}\n`);
}
