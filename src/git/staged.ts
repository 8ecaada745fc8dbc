import { fileInfo } from "../host/files.ts";
import { type Change, ChangeReader, diffOptions, type DiffRequest } from "./change.ts";
import { type Repository, streamGit, tryGit } from "./git.ts";
import { LogReader } from "./log_reader.ts";
import { layoutOf } from "./repository.ts";

/**
 * What the next commit would change; in a hook, git's own variables point at the right index. Undefined
 * during a merge, when the index holds other commits' changes.
 */
export async function stagedChange(
  repository: Repository,
  request: DiffRequest,
): Promise<Change | undefined> {
  if (fileInfo(`${(await layoutOf(repository)).gitFolder}/MERGE_HEAD`)) return undefined;
  const diff = new ChangeReader(request);
  const reader = LogReader.ofDiff(diff);
  const args = ["-c", "core.quotePath=false", "diff", "--cached", ...diffOptions(request)];
  await streamGit(repository, args, (text) => reader.push(text));
  return diff.change;
}

/** The author of the next commit, as `Name <address>`, if git knows one. */
export async function nextAuthor(repository: Repository): Promise<string | undefined> {
  return /^.*>/.exec((await tryGit(repository, ["var", "GIT_AUTHOR_IDENT"])).stdout)?.[0];
}
