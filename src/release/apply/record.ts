// What a release leaves in the git folder while it runs: enough for the next run to undo it after a hard kill.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { fileInfo, readBytes, remove, writeAtomically } from "../../host/files.ts";
import { displayPath } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import { readIfFile } from "./file_content.ts";
import { type PlannedTag, type ReleaseJob, releaseNames } from "./job.ts";

export interface ReleaseRecord extends Pick<ReleaseJob, "branch" | "head" | "edits" | "message" | "tags"> {
  readonly pid: number;
  /** What is being released, for messages. */
  readonly names: string;
  /** The release commit, once it is known to be made. */
  readonly commit?: string;
  /** The files that changed while the before-commit commands ran. */
  readonly generated: readonly string[];
  /** Only while those commands run: the files that were untracked before them. */
  readonly untracked?: readonly string[];
}

const NAME = "commitwright-release";

export async function recordFolder(repository: Repository): Promise<string> {
  return `${(await layoutOf(repository)).gitFolder}/${NAME}`;
}

/** Saves all but the contents of the edits, which do not change during a run. */
export function updateRecord(folder: string, { edits, tags, ...rest }: ReleaseRecord): void {
  const lists = {
    paths: edits.map(({ path }) => path),
    tags: tags.map(({ name }) => name),
    targets: tags.map(({ commit }) => commit),
  };
  writeAtomically(`${folder}/release.json`, JSON.stringify({ ...rest, ...lists }));
}

/** release.json is written last and removed first, so a record that has it is complete. */
export function createRecord(folder: string, job: ReleaseJob): ReleaseRecord {
  const { branch, head, edits, message, tags } = job;
  const record = {
    pid: runtime.pid,
    names: releaseNames(job.releases),
    branch,
    head,
    edits,
    message,
    tags,
    generated: [],
  };
  try {
    edits.forEach(({ before, after }, index) => {
      if (before) writeAtomically(`${folder}/${index}.before`, before);
      writeAtomically(`${folder}/${index}.after`, after);
    });
    updateRecord(folder, record);
  } catch (error) {
    remove(folder);
    throw error;
  }
  return record;
}

export function removeRecord(folder: string): void {
  remove(`${folder}/release.json`);
  remove(folder);
}

/** Also reads the records of older versions, which have no `names`, `targets`, `commit` or `generated`. */
export function loadRecord(folder: string): ReleaseRecord | undefined {
  if (!fileInfo(`${folder}/release.json`)) return undefined;
  try {
    const json = new TextDecoder().decode(readBytes(`${folder}/release.json`));
    const { paths, tags, targets, ...summary } = JSON.parse(json);
    const edits = paths.map((path: string, index: number) => ({
      path,
      before: readIfFile(`${folder}/${index}.before`),
      after: readBytes(`${folder}/${index}.after`),
    }));
    const planned = tags.map((name: string, at: number): PlannedTag => ({
      name,
      commit: targets?.[at] ?? undefined,
    }));
    return {
      names: tags.join(", "),
      generated: [],
      ...summary,
      pid: Number(summary.pid),
      tags: planned,
      edits,
    };
  } catch (cause) {
    const advice = 'check "git status" and "git log", then delete that folder';
    const problem = `the record of an unfinished release in ${displayPath(folder)} is damaged`;
    throw new Failure("state", `${problem}; ${advice}`, { cause });
  }
}
