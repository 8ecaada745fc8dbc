// The steps of making a release commit and its tags, and of taking them back.
import { Failure } from "../failure.ts";
import { askGit, git, gitFailure, gitLines, type GitOptions, type Repository, tryGit } from "./git.ts";

/** Paths go in on standard input, and mean only themselves. */
function withPaths(paths: readonly string[]): [flags: string[], options: GitOptions] {
  const input = paths.map((path) => `:(top,literal)${path}\0`).join("");
  return [["--pathspec-from-file=-", "--pathspec-file-nul"], { input }];
}

/** Every tracked file, from the root. */
export async function trackedFiles(repository: Repository): Promise<Set<string>> {
  const listing = await git(repository, ["ls-files", "-z", "--full-name", "--", ":/"]);
  return new Set(listing.split("\0").filter(Boolean));
}

/** The tracked files that differ from HEAD, staged or not. The index is left as it is. */
export async function changedFiles(repository: Repository): Promise<string[]> {
  const flags = ["--porcelain", "-z", "--untracked-files=no", "--no-renames"];
  const listing = await git(repository, ["--no-optional-locks", "status", ...flags]);
  return listing.split("\0").filter(Boolean).map((line) => line.slice(3));
}

export async function isValidTagName(repository: Repository, name: string): Promise<boolean> {
  return await askGit(repository, ["check-ref-format", `refs/tags/${name}`]) !== undefined;
}

/** Whether a tag exists, whatever it leads to. */
export async function tagExists(repository: Repository, name: string): Promise<boolean> {
  return await askGit(repository, ["show-ref", "--verify", "--quiet", `refs/tags/${name}`]) !== undefined;
}

/** The time, in seconds, that a commit made now would get. */
export async function commitTime(repository: Repository): Promise<number> {
  const { code, stdout } = await tryGit(repository, ["var", "GIT_COMMITTER_IDENT"]);
  return code === 0 ? Number(stdout.trim().split(" ").at(-2)) : Math.floor(Date.now() / 1000);
}

/** Commits these files, with the user's hooks. `onRefusal` gets all that a hook printed. */
export async function commitFiles(
  repository: Repository,
  paths: readonly string[],
  message: string,
  onRefusal: (output: string) => void,
): Promise<void> {
  const [flags, options] = withPaths(paths);
  await git(repository, ["add", "--force", ...flags], options);
  const command = ["commit", "--quiet", "--cleanup=whitespace", "--file=-"];
  const result = await tryGit(repository, command, { input: message });
  if (result.code === 0) return;
  if (result.code !== 1) throw gitFailure(repository, result);
  onRefusal(result.stdout + result.stderr);
  throw new Failure("state", "a git hook refused the release commit");
}

/** Makes an annotated tag. No -a is passed, as that would overrule tag.forceSignAnnotated. */
export async function createTag(repository: Repository, name: string, message: string): Promise<void> {
  await git(repository, ["tag", "--cleanup=whitespace", "--file=-", "--", name, "HEAD"], { input: message });
}

export async function deleteTag(repository: Repository, name: string): Promise<void> {
  await git(repository, ["update-ref", "-d", `refs/tags/${name}`]);
}

/** Moves a branch, if it is still at `from`. */
export async function moveBranch(
  repository: Repository,
  branch: string,
  from: string,
  to: string,
): Promise<void> {
  await git(repository, ["update-ref", "-m", "release: undone", `refs/heads/${branch}`, to, from]);
}

/** Makes the index agree with HEAD, for these files or for all. It is not written if it agrees already. */
export async function unstage(repository: Repository, paths?: readonly string[]): Promise<void> {
  if ((await gitLines(repository, ["diff-index", "--cached", "--name-only", "HEAD", "--"])).length === 0) {
    return;
  }
  const [flags, options] = paths ? withPaths(paths) : [[], {}];
  await git(repository, ["reset", "--quiet", ...flags], options);
}

/** Makes these files agree with the index. */
export async function checkOutFiles(repository: Repository, paths: readonly string[]): Promise<void> {
  const [flags, options] = withPaths(paths);
  await git(repository, ["restore", "--quiet", ...flags], options);
}
