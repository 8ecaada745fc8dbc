// Makes the release commit, in a repository whose hooks may reformat its files.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { readLog } from "../../git/log.ts";
import { amendCommit, changedFiles, commitStaged, stagedFiles, stageFiles } from "../../git/publish.ts";
import { resolveCommit } from "../../git/repository.ts";
import { join } from "../../host/paths.ts";
import { printErrorUnwrapped } from "../../host/terminal.ts";
import { NOT_TYPED } from "../../lint/rejected.ts";
import { sameBytes } from "../../project/edits.ts";
import { printableLines } from "../../text/printable.ts";
import { notice } from "../../host/notice.ts";
import { checkCommit } from "./check_commit.ts";
import { readIfFile } from "./file_content.ts";
import type { ReleaseJob } from "./job.ts";
import { findLostVersions } from "./kept_versions.ts";

export interface CommitProgress {
  /** Gets the release commit's hash, or undefined while that commit is being amended. */
  onCommit(sha: string | undefined): void;
  isInterrupted(): boolean;
}

/** A hook manager may stop at the first formatter that changes a file, so each formatter can cost one attempt. */
const MAX_ATTEMPTS = 4;

const keepsVersions = (job: ReleaseJob): boolean => findLostVersions(job).length === 0;

/** Reads the files now, and returns a function that lists those that have changed since. */
function watchFiles(root: string, paths: readonly string[]): () => string[] {
  const read = (path: string): Uint8Array | undefined => readIfFile(join(root, path));
  const original = paths.map(read);
  return () => paths.filter((path, at) => !sameBytes(read(path), original[at]));
}

/** The release commit, which need not be HEAD: a post-commit hook may have added more. */
async function firstCommitAfter(repository: Repository, head: string): Promise<string> {
  let first: string | undefined;
  await readLog(repository, { args: ["--first-parent", `${head}..HEAD`, "--"] }, ({ sha, parents }) => {
    if (parents.join() === head) first = sha;
  });
  if (first === undefined) throw new Failure("state", "HEAD moved while the release was committed");
  return first;
}

/** Commits the index. A hook that changes the files and then fails, as formatters do, is run again. */
async function commitWithRetries(
  repository: Repository,
  job: ReleaseJob,
  message: string,
  paths: readonly string[],
  progress: CommitProgress,
): Promise<void> {
  for (let attempt = 1;; attempt++) {
    const changedByHooks = watchFiles(job.root, paths);
    const refusal = await commitStaged(repository, message, { [NOT_TYPED]: "1" });
    if (refusal === undefined) return;
    const wasFormatted = changedByHooks().length > 0 && keepsVersions(job);
    if (!wasFormatted || attempt === MAX_ATTEMPTS || progress.isInterrupted()) {
      printErrorUnwrapped(printableLines(refusal));
      // Git's exit code is the same for a hook's refusal and for some failures of its own.
      const advice = "if a hook refused its message, change release.message, or exempt it in ignore.messages";
      throw new Failure("state", `git or a hook refused the release commit; ${advice}`);
    }
    await stageFiles(repository, paths);
  }
}

/** Not if a post-commit hook has begun the next version, or if an amend would take in other work. */
async function canAmend(repository: Repository, job: ReleaseJob, sha: string): Promise<boolean> {
  if (!keepsVersions(job) || sha !== await resolveCommit(repository, "HEAD")) return false;
  return (await stagedFiles(repository)).length === 0;
}

/** Commits the job's edits and the `generated` files, with whatever hooks change in them, and checks the result. */
export async function commitRelease(
  repository: Repository,
  job: ReleaseJob,
  message: string,
  generated: readonly string[],
  progress: CommitProgress,
): Promise<void> {
  const paths = [...job.edits.map(({ path }) => path), ...generated];
  if (paths.length === 0) return;
  const changedByHooks = watchFiles(job.root, paths);
  await stageFiles(repository, paths);
  // A generated file may differ from HEAD in nothing that git stores, such as its line endings.
  const staged = generated.length > 0 ? await stagedFiles(repository) : [];
  await commitWithRetries(repository, job, message, paths, progress);
  let sha = await firstCommitAfter(repository, job.head);
  progress.onCommit(sha);
  if (progress.isInterrupted()) return;

  const changed = changedByHooks();
  let uncommitted = changed.length > 0 ? await changedFiles(repository) : [];
  uncommitted = uncommitted.filter((path) => changed.includes(path));
  if (uncommitted.length > 0 && await canAmend(repository, job, sha)) {
    await stageFiles(repository, uncommitted);
    progress.onCommit(undefined);
    await amendCommit(repository);
    sha = await firstCommitAfter(repository, job.head);
    progress.onCommit(sha);
    uncommitted = [];
  }

  const required = staged.filter((path) => !changed.includes(path));
  await checkCommit(repository, job, sha, { allowed: paths, required });
  if (uncommitted.length > 0) {
    notice(`warning: changed while the hooks ran, and not committed: ${uncommitted.join(", ")}`);
  } else if (changed.length > 0) {
    notice(`the commit includes the hooks' changes to ${changed.join(", ")}`);
  }
}
