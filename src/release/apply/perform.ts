// Carries out a job as a transaction: all of it, or none.
import { Failure, reasonOf } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { createTag, hasIdentity } from "../../git/publish.ts";
import { checkedOutBranch, resolveCommit } from "../../git/repository.ts";
import type { Signal } from "../../host/contract.ts";
import { writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { onStop } from "../../host/signals.ts";
import { sameBytes } from "../../project/edits.ts";
import { notice } from "../../host/notice.ts";
import { runCommand, watchWorkingTree } from "./before_commit.ts";
import { commitRelease } from "./commit.ts";
import { readIfFile } from "./file_content.ts";
import { listedReleases, type PlannedPush, type ReleaseJob, tagMessage } from "./job.ts";
import { findLostVersions, lostVersionFailure } from "./kept_versions.ts";
import { IncompletePush, pushRelease } from "./push.ts";
import { createRecord, recordFolder, type ReleaseRecord, removeRecord, updateRecord } from "./record.ts";
import { undoFailedRelease } from "./undo.ts";
import { readUnreportedTags, saveUnreportedTags } from "./unreported.ts";

export interface JobResult {
  /** The signal that stopped the job, which is then undone. */
  readonly signal?: Signal;
  /** The files that the before-commit commands changed, besides the job's edits. */
  readonly generated: readonly string[];
}

/** The lock keeps other releases out, but not a person or another program. */
async function requireSameHead(repository: Repository, { branch, head }: ReleaseJob): Promise<void> {
  if (await checkedOutBranch(repository) !== branch || await resolveCommit(repository, "HEAD") !== head) {
    throw new Failure("state", "HEAD moved after the release was planned; run it again");
  }
}

/** A CI image rarely has an identity. A commit needs an author and a committer, and a tag only the latter. */
async function requireIdentity(repository: Repository, { message, tags }: ReleaseJob): Promise<void> {
  if (message === undefined && tags.length === 0) return;
  const hasAuthor = message === undefined || await hasIdentity(repository, "AUTHOR");
  if (hasAuthor && await hasIdentity(repository, "COMMITTER")) return;
  throw new Failure(
    "io",
    'git has no name or address to release under; run "git config user.name NAME" and ' +
      '"git config user.email ADDRESS"',
  );
}

/** The steps of one job, and the record of how far they have come. */
class Transaction {
  signal: Signal | undefined;
  record: ReleaseRecord;
  /** Once the remote may have the release, it is never undone. */
  mayBePublished = false;

  constructor(readonly repository: Repository, readonly job: ReleaseJob, readonly folder: string) {
    this.record = createRecord(folder, job);
  }

  /** The commit to tag and push. A release that changes no file makes none of its own. */
  get #releaseCommit(): string {
    return this.record.commit ?? this.job.head;
  }

  #saveProgress(progress: Partial<ReleaseRecord>): void {
    this.record = { ...this.record, ...progress };
    updateRecord(this.folder, this.record);
  }

  async #runCommands(): Promise<void> {
    const { repository, job } = this;
    const watch = await watchWorkingTree(repository, job.root);
    this.#saveProgress({ untracked: watch.untracked });
    const edited = new Set(job.edits.map(({ path }) => path));
    try {
      for (const command of job.commands) if (!this.signal) await runCommand(repository, job, command);
    } finally {
      const generated = (await watch.changed()).filter((path) => !edited.has(path));
      this.#saveProgress({ generated, untracked: undefined });
      const leftOut = watch.changedUntracked().filter((path) => !edited.has(path));
      if (leftOut.length > 0) {
        notice(`warning: not committed, because untracked before the commands ran: ${leftOut.join(", ")}`);
      }
    }
    const [lost] = findLostVersions(job);
    if (lost) throw lostVersionFailure("a before-commit command", lost);
  }

  async #commit(message: string): Promise<void> {
    await requireSameHead(this.repository, this.job);
    await commitRelease(this.repository, this.job, message, this.record.generated, {
      onCommit: (commit) => this.#saveProgress({ commit }),
      isInterrupted: () => this.signal !== undefined,
    });
  }

  async #push(push: PlannedPush): Promise<void> {
    const unreported = await readUnreportedTags(this.repository);
    const listed = listedReleases(this.job).map(({ tag }) => tag).filter((tag) => push.tags.includes(tag));
    await saveUnreportedTags(this.repository, [...unreported, ...listed]);
    try {
      await pushRelease(this.repository, push, this.#releaseCommit);
      this.mayBePublished = true;
    } catch (error) {
      this.mayBePublished = error instanceof IncompletePush;
      if (!this.mayBePublished) await saveUnreportedTags(this.repository, unreported);
      throw error;
    }
  }

  /** Stops after the current step if a signal comes. */
  async run(): Promise<void> {
    const { root, edits, commands, message, tags, push } = this.job;
    for (const { path, after } of edits) writeAtomically(join(root, path), after);
    if (commands.length > 0) await this.#runCommands();
    if (message !== undefined && !this.signal) await this.#commit(message);
    for (const { name, commit = this.#releaseCommit } of tags) {
      if (!this.signal) await createTag(this.repository, name, commit, tagMessage(name));
    }
    if (push !== undefined && !this.signal) await this.#push(push);
  }

  async undo(why: string): Promise<void> {
    try {
      for (const line of await undoFailedRelease(this.repository, this.job.root, this.record)) notice(line);
    } catch (cause) {
      const problem = `${why}; undoing the release failed too (${reasonOf(cause)})`;
      throw new Failure("io", `${problem}; run "commitwright release" again to recover`, { cause });
    }
  }
}

/**
 * If a step fails or a signal comes, the job is undone. The caller holds the lock, and has passed the edits
 * through `checkEdits`.
 */
export async function performRelease(repository: Repository, job: ReleaseJob): Promise<JobResult> {
  await requireIdentity(repository, job);
  await requireSameHead(repository, job);
  const stale = job.edits.find(({ path, before }) => !sameBytes(readIfFile(join(job.root, path)), before));
  if (stale) throw new Failure("state", `${stale.path} changed after the release was planned; run it again`);

  const folder = await recordFolder(repository);
  const transaction = new Transaction({ ...repository, path: job.root }, job, folder);
  const stopListening = onStop((signal) => transaction.signal ??= signal);
  try {
    const failure = await transaction.run().then(() => undefined, (error: unknown) => ({ error }));
    const signal = transaction.mayBePublished ? undefined : transaction.signal;
    if (signal) await transaction.undo("interrupted");
    else if (failure && !transaction.mayBePublished) await transaction.undo(reasonOf(failure.error));
    removeRecord(folder);
    // Ctrl-C kills git too, so git's failure is not reported.
    if (failure && !signal) throw failure.error;
    return { signal, generated: transaction.record.generated };
  } finally {
    stopListening();
  }
}
