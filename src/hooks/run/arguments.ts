// What git passed to a hook, recovered from what a hook manager passes on.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo } from "../../host/files.ts";
import { dirname } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";

/**
 * Git's message file, for a hook that was not told. lefthook cannot quote its name, and pre-commit withholds it
 * if a top-level `files` or `exclude` does not match.
 */
export async function findMessageFile(repository: Repository): Promise<string> {
  const index = runtime.env("GIT_INDEX_FILE");
  if (index === undefined) {
    throw new Failure("usage", "FILE is missing; outside a commit, this hook needs git's message file", {
      code: "bad-arguments",
    });
  }
  const folder = fileInfo(`${dirname(index)}/HEAD`) ? dirname(index) : (await layoutOf(repository)).gitFolder;
  const [commit, merge] = [`${folder}/COMMIT_EDITMSG`, `${folder}/MERGE_MSG`];
  // "git merge" has just written the one, or "git commit" the other. Some file systems keep only whole seconds.
  const lead = (fileInfo(merge)?.modified ?? -1) - (fileInfo(commit)?.modified ?? 0);
  return lead > 0 || (lead === 0 && /^(?:merge|pull)\b/.test(runtime.env("GIT_REFLOG_ACTION") ?? ""))
    ? merge
    : commit;
}

export interface PrepareArguments {
  readonly file: string;
  /** Where git's own text came from: template, message, merge, squash or commit. */
  readonly source: string | undefined;
}

/** lefthook's `{0}` splits a path at its spaces, and its `{2}` stays as it is if git gave no second argument. */
export async function prepareArguments(
  words: readonly string[],
  flag: string | undefined,
): Promise<PrepareArguments> {
  const pathTo = (last: number): string => words.slice(0, last + 1).join(" ");
  const last = Math.max(0, words.findIndex((_, index) => fileInfo(pathTo(index))?.kind === "file"));
  const source = flag ?? words[last + 1] ?? runtime.env("PRE_COMMIT_COMMIT_MSG_SOURCE");
  return {
    file: words.length > 0 ? pathTo(last) : await findMessageFile({}),
    source: source === "" || source === "{2}" ? undefined : source,
  };
}
