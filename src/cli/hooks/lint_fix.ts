// `lint --fix`
import { Failure } from "../../failure.ts";
import { cleanupSettings } from "../../git/cleanup.ts";
import type { Repository } from "../../git/git.ts";
import { rejectedPath } from "../../hooks/rejected.ts";
import { fileInfo, writeAtomically } from "../../host/files.ts";
import { displayPath } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { print, tell } from "../../host/terminal.ts";
import { tellFindings } from "../../lint/aside.ts";
import { readMessageFile, readMessageText, withContext } from "../../lint/message.ts";
import { replaceMessage } from "../../lint/message_file.ts";
import { mend, rejudge } from "../../rules/fixes/mend.ts";
import { judge, type Verdict } from "../../rules/judge.ts";
import type { Policy } from "../../rules/policy.ts";
import { printable, printableLines } from "../../text/printable.ts";

/** Rewrites the file, and returns the verdict on what it now holds. */
export async function fixFile(
  path: string,
  policy: Policy,
  repository: Repository,
  verdict: Verdict,
): Promise<Verdict> {
  const mended = await mend(policy, verdict);
  if (mended === verdict) return verdict;
  const cleanup = await cleanupSettings(repository);
  replaceMessage(path, cleanup, mended.subject.message);
  tell(`mended ${printable(path)}\n`);
  const { message, fileLines } = readMessageFile(path, cleanup);
  return await rejudge(policy, verdict, message, fileLines);
}

/** Prints the mended message, and what is still wrong with it on standard error. */
export async function printFixed(policy: Policy, verdict: Verdict): Promise<Verdict> {
  const mended = await mend(policy, verdict);
  const message = `${mended.commit.text}\n`;
  // A pipe gets the very text, since it may be on its way into a commit.
  print(runtime.isTerminal(1) ? printableLines(message) : message);
  tellFindings(mended);
  return mended;
}

/** With no source, the message that the hook last rejected is the one to mend. */
export async function fixRejected(policy: Policy, repository: Repository): Promise<Verdict> {
  const path = await rejectedPath(repository).catch(() => undefined);
  if (path === undefined || !fileInfo(path)) {
    throw new Failure("usage", "--fix needs a message, --stdin or -f FILE; it never rewrites history");
  }
  const subject = await withContext({ message: readMessageText(path) }, policy, repository, true);
  const mended = await printFixed(policy, judge(policy, subject));
  writeAtomically(path, `${mended.commit.text}\n`);
  tell(`This is now in ${printable(displayPath(path))}; "git commit" will offer it in the editor.\n`);
  return mended;
}
