// What git is asked, and told, when a branch's commits are replaced.
import { fileInfo, readBytes, readFolder } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { askGit, git, gitLines, type Repository, tryGit } from "./git.ts";
import { isAncestor } from "./refs.ts";
import { chooseRemote } from "./remotes.ts";
import { findCommit, gitSettings, type Layout } from "./repository.ts";

/** What git leaves in its folder while an operation waits for the user. */
const MARKS = [
  ["rebase-apply/applying", "git am"],
  ["rebase-merge", "a rebase"],
  ["rebase-apply", "a rebase"],
  ["MERGE_HEAD", "a merge"],
  ["CHERRY_PICK_HEAD", "a cherry-pick"],
  ["REVERT_HEAD", "a revert"],
  ["sequencer", "a cherry-pick or revert"],
] as const;

/** "a rebase", "a merge" and so on, if one is under way in this worktree. */
export async function operationInProgress(
  repository: Repository,
  { gitFolder }: Layout,
): Promise<string | undefined> {
  const marked = MARKS.find(([name]) => fileInfo(join(gitFolder, name)));
  if (marked || !fileInfo(join(gitFolder, "reftable"))) return marked?.[1];
  // With reftable, these are refs and no files.
  for (const [name, operation] of MARKS) {
    if (name.endsWith("_HEAD") && await findCommit(repository, name)) return operation;
  }
  return undefined;
}

/** Whether any worktree is rebasing the branch, and will move it at the end. */
export function isBeingRebased({ commonFolder }: Layout, branch: string): boolean {
  const linked = join(commonFolder, "worktrees");
  const folders = [
    commonFolder,
    ...fileInfo(linked) ? readFolder(linked).map((name) => join(linked, name)) : [],
  ];
  return folders.some((folder) =>
    ["rebase-merge/head-name", "rebase-merge/update-refs", "rebase-apply/head-name"].some((name) => {
      const path = join(folder, name);
      return fileInfo(path) &&
        new TextDecoder().decode(readBytes(path)).split("\n").includes(`refs/heads/${branch}`);
    })
  );
}

/** The commits that `tip` has and the bases lack, with their parents, and each after its parents. */
export async function commitsAfter(
  repository: Repository,
  tip: string,
  bases: readonly string[],
): Promise<Map<string, string[]>> {
  const range = [tip, ...bases.map((base) => `^${base}`), "--"];
  const lines = await gitLines(repository, ["rev-list", "--topo-order", "--reverse", "--parents", ...range]);
  const commits = new Map<string, string[]>();
  const isInBase = async (sha: string): Promise<boolean> =>
    (await Promise.all(bases.map((base) => isAncestor(repository, sha, base)))).includes(true);
  for (const [sha, ...parents] of lines.map((line) => line.split(" "))) {
    // Where clocks were wrong, git's walk goes too far. The oldest commits are checked by ancestry alone.
    if (parents.some((parent) => commits.has(parent)) || !await isInBase(sha)) commits.set(sha, parents);
  }
  return commits;
}

/** Up to `most` commits of HEAD that the bases lack, newest first, with their parents. A base may be "--tags". */
export async function newestCommits(
  repository: Repository,
  bases: readonly string[],
  most: number,
): Promise<Map<string, string[]>> {
  const args = ["rev-list", "--parents", `--max-count=${most}`, "HEAD", "--not", ...bases, "--"];
  const lines = await gitLines(repository, args);
  return new Map(lines.map((line) => line.split(" ")).map(([sha, ...parents]) => [sha, parents]));
}

/** The tags that hold a commit, newest first. */
export function tagsContaining(repository: Repository, sha: string): Promise<string[]> {
  return gitLines(repository, ["tag", "--no-column", "--sort=-creatordate", "--contains", sha]);
}

/** Copies the notes of the default notes ref and of notes.rewriteRef or, if that is not set, of every notes ref. */
export async function copyNotes(
  repository: Repository,
  rewrites: Iterable<readonly [string, string]>,
): Promise<void> {
  const configured = runtime.env("GIT_NOTES_REWRITE_REF")?.split(":") ??
    (await gitSettings(repository, "^notes\\.rewriteref$")).map(([, pattern]) => pattern);
  const patterns = [
    await git(repository, ["notes", "get-ref"]),
    ...configured.length > 0 ? configured : ["refs/notes/*"],
  ];
  // Git complains of a ref that is named in full and does not exist.
  const refs = await gitLines(repository, ["for-each-ref", "--format=%(refname)", "refs/notes/"]);
  const known = patterns.filter((pattern) => /[*?[]/.test(pattern) || refs.includes(pattern));
  if (refs.length === 0 || known.length === 0) return;
  await git(repository, ["notes", "copy", "--for-rewrite=reword"], {
    env: { GIT_NOTES_REWRITE_REF: known.join(":") },
    input: Array.from(rewrites, ([from, to]) => `${from} ${to}\n`).join(""),
  });
}

export async function rebaseUpdatesRefs(repository: Repository): Promise<boolean> {
  return await askGit(repository, ["config", "--type=bool", "--get", "rebase.updateRefs"]) === "true";
}

export interface LocalBranch {
  readonly name: string;
  readonly sha: string;
  /** In any worktree. */
  readonly checkedOut: boolean;
}

/** The local branches, without those that are only another name for one. */
export async function localBranches(repository: Repository): Promise<LocalBranch[]> {
  const format = "%(refname:lstrip=2) %(objectname) %(symref) %(if)%(worktreepath)%(then)in-use%(end)";
  const lines = await gitLines(repository, ["for-each-ref", `--format=${format}`, "refs/heads/"]);
  return lines.map((line) => line.split(" "))
    .flatMap(([name, sha, target, inUse]) => target ? [] : { name, sha, checkedOut: Boolean(inUse) });
}

export interface BranchMove {
  readonly branch: string;
  readonly from: string;
  readonly to: string;
}

/** Moves the branches in one transaction, if each is still at its `from`, and records that in their reflogs. */
export async function replaceBranchTips(repository: Repository, moves: readonly BranchMove[]): Promise<void> {
  const input = moves.map(({ branch, from, to }) => `update refs/heads/${branch} ${to} ${from}\n`).join("");
  await git(repository, ["update-ref", "--create-reflog", "-m", "commitwright reword", "--stdin"], { input });
}

/** A branch on a remote, as it was last fetched or pushed. */
export interface PushedBranch {
  readonly remote: string;
  readonly name: string;
  readonly sha: string;
}

/** Where a branch was pushed: under its own name or, if that is at `tip` or push.default says so, to its upstream. */
export async function pushedBranch(
  repository: Repository,
  branch: string,
  tip: string,
): Promise<PushedBranch | undefined> {
  const remote = await chooseRemote(repository, branch);
  if (remote === undefined) return undefined;
  const prefix = `refs/remotes/${remote}/`;
  const fullName = async (suffix: string): Promise<string> =>
    (await tryGit(repository, ["rev-parse", "--symbolic-full-name", `${branch}@{${suffix}}`])).stdout.trim();
  const [target, upstream] = await Promise.all([fullName("push"), fullName("upstream")]);
  for (const [index, ref] of [target, prefix + branch, upstream].entries()) {
    const sha = ref.startsWith(prefix) ? await findCommit(repository, ref) : undefined;
    if (sha !== undefined && (index < 2 || sha === tip)) {
      return { remote, name: ref.slice(prefix.length), sha };
    }
  }
  return undefined;
}

/** How many commits `other` has that `tip` has no equal of, by author, author date and tree. */
export async function commitsOnlyIn(repository: Repository, other: string, tip: string): Promise<number> {
  const list = (to: string, from: string): Promise<string[]> =>
    gitLines(repository, ["log", "--no-show-signature", "--format=%T %at %ae", to, `^${from}`, "--"]);
  const [theirs, ours] = await Promise.all([list(other, tip), list(tip, other)]);
  const equals = new Set(ours);
  return theirs.filter((commit) => !equals.has(commit)).length;
}
