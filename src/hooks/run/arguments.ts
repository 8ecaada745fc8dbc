// What git passed to a hook, recovered from what a hook manager passes on.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo } from "../../host/files.ts";
import { runtime } from "../../host/runtime.ts";

/** pre-commit withholds the file's name if its top-level `files` or `exclude` does not match it. */
export async function withheldMessageFile(repository: Repository): Promise<string> {
  if (runtime.env("PRE_COMMIT") === undefined) {
    throw new Failure("usage", "this hook needs FILE, which is git's message file", {
      code: "bad-arguments",
    });
  }
  const { gitFolder } = await layoutOf(repository);
  const [commit, merge] = [`${gitFolder}/COMMIT_EDITMSG`, `${gitFolder}/MERGE_MSG`];
  // "git merge" has just written the one, or "git commit" the other.
  return (fileInfo(merge)?.modified ?? -1) > (fileInfo(commit)?.modified ?? -1) ? merge : commit;
}

export interface PrepareArguments {
  readonly file: string;
  /** Where git's own text came from: template, message, merge, squash or commit. */
  readonly source: string | undefined;
}

/** lefthook's `{0}` splits a path at its spaces, and its `{2}` stays as it is if git gave no second argument. */
export async function prepareArguments(words: readonly string[]): Promise<PrepareArguments> {
  const pathTo = (last: number): string => words.slice(0, last + 1).join(" ");
  const last = Math.max(0, words.findIndex((_, index) => fileInfo(pathTo(index))?.kind === "file"));
  const source = words[last + 1] ?? runtime.env("PRE_COMMIT_COMMIT_MSG_SOURCE");
  return {
    file: words.length > 0 ? pathTo(last) : await withheldMessageFile({}),
    source: source === "" || source === "{2}" ? undefined : source,
  };
}
