// What a release leaves in the git folder while it runs: enough for the next run to undo it after a hard kill.
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { layoutOf } from "../../git/repository.ts";
import { attempt, errorCode } from "../../host/errors.ts";
import { fileInfo, makeFolder, readBytes, readFolder, remove } from "../../host/files.ts";
import { displayPath } from "../../host/paths.ts";
import { runtime } from "../../host/runtime.ts";
import type { Plan } from "../plan.ts";

export interface ReleaseRecord extends Pick<Plan, "branch" | "head" | "tags" | "edits" | "message"> {
  readonly pid: number;
}

const NAME = "commitwright-release";

export async function recordFolder(repository: Repository): Promise<string> {
  return `${(await layoutOf(repository)).gitFolder}/${NAME}`;
}

/** The record appears whole or not at all, and only if there is none: so it is also the lock. */
export function saveRecord(folder: string, { branch, head, tags, edits, message }: Plan): void {
  const draft = `${folder}.${runtime.pid}`;
  const write = (name: string, bytes: Uint8Array): void =>
    attempt(
      `write in ${displayPath(draft)}`,
      () => runtime.writeFile(`${draft}/${name}`, bytes, { how: "create" }),
    );
  try {
    remove(draft);
    makeFolder(draft);
    edits.forEach(({ before, after }, index) => {
      if (before) write(`${index}.before`, before);
      write(`${index}.after`, after);
    });
    const summary = { pid: runtime.pid, branch, head, tags, message, paths: edits.map(({ path }) => path) };
    write("release.json", new TextEncoder().encode(JSON.stringify(summary)));
    attempt(`create ${displayPath(folder)}`, () => runtime.rename(draft, folder));
  } catch (error) {
    remove(draft);
    const taken = ["ENOTEMPTY", "EEXIST"].includes(errorCode(error) ?? "");
    throw taken ? new Failure("state", "another release has just started here") : error;
  }
}

/** The summary goes first, so that a record is never found with some of its files gone. */
export function removeRecord(folder: string): void {
  remove(`${folder}/release.json`);
  remove(folder);
}

export function loadRecord(folder: string): ReleaseRecord | undefined {
  if (!fileInfo(folder)) return undefined;
  const names = readFolder(folder);
  if (!names.includes("release.json")) return void remove(folder);
  try {
    const { paths, ...summary } = JSON.parse(new TextDecoder().decode(readBytes(`${folder}/release.json`)));
    const edits = paths.map((path: string, index: number) => ({
      path,
      before: names.includes(`${index}.before`) ? readBytes(`${folder}/${index}.before`) : undefined,
      after: readBytes(`${folder}/${index}.after`),
    }));
    return { ...summary, pid: Number(summary.pid), tags: [...summary.tags], edits };
  } catch (cause) {
    const advice = 'check "git status" and "git log", then delete that folder';
    throw new Failure(
      "state",
      `the record of an unfinished release in ${displayPath(folder)} is damaged; ${advice}`,
      { cause },
    );
  }
}
