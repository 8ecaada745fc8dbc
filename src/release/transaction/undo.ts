// Takes back a release that did not finish: our own, or one that was killed.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { readLog } from "../../git/log.ts";
import { changedFiles, checkOutFiles, deleteTag, moveBranch, unstage } from "../../git/publish.ts";
import { checkedOutBranch, findCommit, resolveCommit } from "../../git/repository.ts";
import { fileInfo, readBytes, readFolder, remove, writeAtomically } from "../../host/files.ts";
import { basename, dirname, displayPath, join } from "../../host/paths.ts";
import { isRunning } from "../../host/processes.ts";
import type { FileEdit } from "../../project/edits.ts";
import { workingRoot } from "../changelog/file.ts";
import type { Plan } from "../plan.ts";
import { loadRecord, recordFolder, type ReleaseRecord, removeRecord } from "./record.ts";

function holds(file: string, bytes: Uint8Array | undefined): boolean {
  const found = fileInfo(file) && readBytes(file);
  if (found === undefined || bytes === undefined) return found === bytes;
  return found.length === bytes.length && found.every((byte, at) => byte === bytes[at]);
}

function restore(root: string, { path, before }: FileEdit): void {
  const file = join(root, path);
  const folder = dirname(file);
  // A kill in the middle of an atomic write leaves its temporary file.
  for (const name of fileInfo(folder) ? readFolder(folder) : []) {
    if (name.startsWith(`.${basename(file)}.`) && /\.[a-z\d]{8,}\.tmp$/.test(name)) {
      remove(join(folder, name));
    }
  }
  if (holds(file, before)) return;
  if (before === undefined) remove(file);
  else writeAtomically(file, before);
}

async function tagsOn(repository: Repository, commit: string, tags: readonly string[]): Promise<string[]> {
  const targets = await Promise.all(tags.map((tag) => findCommit(repository, `refs/tags/${tag}`)));
  return tags.filter((_, index) => targets[index] === commit);
}

async function undoRefs(repository: Repository, { branch, head, tags }: Plan | ReleaseRecord): Promise<void> {
  const now = await resolveCommit(repository, "HEAD");
  for (const tag of await tagsOn(repository, now, tags)) await deleteTag(repository, tag);
  if (now !== head) await moveBranch(repository, branch, now, head);
}

/** The tree was clean a moment ago, so whatever differs now is our work or a hook's. */
export async function undoOwnRelease(repository: Repository, plan: Plan): Promise<void> {
  await undoRefs(repository, plan);
  for (const edit of plan.edits) restore(plan.root, edit);
  await unstage(repository);
  const byHooks = await changedFiles(repository);
  if (byHooks.length > 0) await checkOutFiles(repository, byHooks);
}

/** Whether HEAD is still where the release found it or put it. */
async function isUntouched(
  repository: Repository,
  { branch, head, message }: ReleaseRecord,
): Promise<boolean> {
  if (await checkedOutBranch(repository) !== branch) return false;
  let untouched = false;
  await readLog(repository, { args: ["--max-count=1", "HEAD", "--"] }, (tip) => {
    untouched = tip.sha === head ||
      (tip.parents.join() === head && tip.message.includes(message.split("\n", 1)[0]));
  });
  return untouched;
}

/** Time has passed, so only what is provably the release's own work is undone. Returns what was done. */
async function undoKilledRelease(repository: Repository, record: ReleaseRecord): Promise<string> {
  const made = await Promise.all(record.tags.map((tag) => findCommit(repository, `refs/tags/${tag}`)));
  if (made.every(Boolean)) return "its tags are all there, so it stands";
  if (!await isUntouched(repository, record)) return "HEAD has moved since, so nothing was undone";
  const root = await workingRoot(repository);
  const ours = record.edits.filter(({ path, before, after }) =>
    holds(join(root, path), after) || holds(join(root, path), before)
  );
  await undoRefs(repository, record);
  for (const edit of ours) restore(root, edit);
  if (ours.length > 0) await unstage(repository, ours.map(({ path }) => path));
  const kept = record.edits.filter((edit) => !ours.includes(edit)).map(({ path }) => path);
  return `it is now undone${kept.length > 0 ? `, except in ${kept.join(", ")}, edited since` : ""}`;
}

/** Deals with a release that was killed, if there was one, and returns a line that says so. */
export async function recoverRelease(
  repository: Repository,
  { dryRun }: { dryRun: boolean },
): Promise<string | undefined> {
  const folder = await recordFolder(repository);
  const record = loadRecord(folder);
  if (record === undefined) return undefined;
  if (await isRunning(record.pid)) {
    const advice = `wait for it or, if that is another program, delete ${displayPath(folder)}`;
    throw new Failure("state", `a release is running here as process ${record.pid}; ${advice}`);
  }
  const found = `found an interrupted release of ${record.tags.join(", ")}`;
  if (dryRun) throw new Failure("state", `${found}; run "commitwright release" to recover`);
  const outcome = await undoKilledRelease(repository, record);
  removeRecord(folder);
  return `${found}; ${outcome}`;
}
