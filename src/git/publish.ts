// The steps of making a release commit and its tags, and of taking them back.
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

/** The files that git neither tracks nor ignores, from the root. */
export async function untrackedFiles(repository: Repository): Promise<string[]> {
  const flags = ["-z", "--full-name", "--others", "--exclude-standard"];
  return (await git(repository, ["ls-files", ...flags, "--", ":/"])).split("\0").filter(Boolean);
}

/** The files that differ between two commits, from the root. */
export async function filesBetween(repository: Repository, from: string, to: string): Promise<string[]> {
  const listing = await git(repository, ["diff-tree", "-r", "-z", "--name-only", "--no-renames", from, to]);
  return listing.split("\0").filter(Boolean);
}

export async function isValidTagName(repository: Repository, name: string): Promise<boolean> {
  return await askGit(repository, ["check-ref-format", `refs/tags/${name}`]) !== undefined;
}

/** The time, in seconds, that a commit made now would get. */
export async function commitTime(repository: Repository): Promise<number> {
  const { code, stdout } = await tryGit(repository, ["var", "GIT_COMMITTER_IDENT"]);
  return code === 0 ? Number(stdout.trim().split(" ").at(-2)) : Math.floor(Date.now() / 1000);
}

/** Makes the index agree with these files, even those that are ignored or deleted. Run it at the root. */
export async function stageFiles(repository: Repository, paths: readonly string[]): Promise<void> {
  const input = paths.map((path) => `${path}\0`).join("");
  await git(repository, ["update-index", "--add", "--remove", "-z", "--stdin"], { input });
}

/** Commits the index, with the user's hooks. If one refuses, returns all that they printed. */
export async function commitStaged(
  repository: Repository,
  message: string,
  env: GitOptions["env"],
): Promise<string | undefined> {
  const command = ["commit", "--quiet", "--cleanup=whitespace", "--file=-"];
  const result = await tryGit(repository, command, { input: message, env });
  if (result.code > 1) throw gitFailure(repository, result);
  return result.code === 0 ? undefined : result.stdout + result.stderr;
}

/** Adds what is staged to the last commit, which the hooks have passed already. */
export async function amendCommit(repository: Repository): Promise<void> {
  await git(repository, ["commit", "--quiet", "--amend", "--no-edit", "--no-verify", "--cleanup=verbatim"]);
}

/** Makes an annotated tag. No -a is passed, as that would overrule tag.forceSignAnnotated. */
export async function createTag(
  repository: Repository,
  name: string,
  commit: string,
  message: string,
): Promise<void> {
  await git(repository, ["tag", "--cleanup=whitespace", "--file=-", "--", name, commit], { input: message });
}

export interface TagRef {
  /** What the ref holds: the tag object, or for a lightweight tag the commit. */
  readonly object: string;
  readonly commit: string;
  /** The first line of an annotated tag's message. */
  readonly subject: string | undefined;
}

/** All tags, by name. */
export async function tagRefs(repository: Repository): Promise<Map<string, TagRef>> {
  const format = "--format=%(refname:lstrip=2) %(objectname) %(*objectname) %(contents:subject)";
  const lines = await gitLines(repository, ["for-each-ref", format, "refs/tags/"]);
  return new Map(lines.map((line) => {
    const [name, object, target, ...words] = line.split(" ");
    return [name, { object, commit: target || object, subject: target ? words.join(" ") : undefined }];
  }));
}

/** Deletes a tag, if its ref still holds `object`. */
export async function deleteTag(repository: Repository, name: string, object: string): Promise<void> {
  await git(repository, ["update-ref", "-d", `refs/tags/${name}`, object]);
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

/** The files whose entries in the index differ from HEAD. */
export async function stagedFiles(repository: Repository): Promise<string[]> {
  const listing = await git(repository, ["diff-index", "--cached", "-z", "--name-only", "HEAD", "--"]);
  return listing.split("\0").filter(Boolean);
}

/** Makes the index agree with HEAD for these files. It is not written if it agrees already. */
export async function unstage(repository: Repository, paths: readonly string[]): Promise<void> {
  const staged = new Set(await stagedFiles(repository));
  const differing = paths.filter((path) => staged.has(path));
  if (differing.length === 0) return;
  const [flags, options] = withPaths(differing);
  await git(repository, ["reset", "--quiet", ...flags], options);
}

/** Makes these files agree with the index. */
export async function checkOutFiles(repository: Repository, paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  const [flags, options] = withPaths(paths);
  await git(repository, ["restore", "--quiet", ...flags], options);
}

/** Runs a line in the shell that git runs its hooks in, which Windows has nowhere else. Returns the exit code. */
export async function runInGitShell(
  repository: Repository,
  line: string,
  options: GitOptions,
): Promise<number> {
  return (await tryGit(repository, ["-c", `alias.run-line=!${line}`, "run-line"], options)).code;
}
