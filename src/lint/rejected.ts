// Messages that did not get committed. The newest is offered again; those before it stay as numbered files.
import type { Repository } from "../git/git.ts";
import { findCommit, layoutOf } from "../git/repository.ts";
import { fileInfo, readBytes, remove, rename, writeAtomically } from "../host/files.ts";
import { dirname, join } from "../host/paths.ts";
import { readMessageText } from "./message.ts";

/** The file, in the worktree's git folder, that holds a message which did not get committed. */
export const REJECTED_FILE = "COMMITWRIGHT_MSG";

/** The variable that is set for a commit whose message nobody typed. It is not kept, and retires none. */
export const NOT_TYPED = "COMMITWRIGHT_NOT_TYPED";

const OLDER_KEPT = 9;

/** The worktree's git folder, if this is git's own message file, which saves asking git. */
export function gitFolderOf(messageFile: string): string | undefined {
  const folder = dirname(messageFile);
  return fileInfo(join(folder, "HEAD")) && folder;
}

/** Where the newest is kept. */
export async function rejectedPath(repository: Repository, messageFile?: string): Promise<string> {
  const beside = messageFile && gitFolderOf(messageFile);
  return join(beside || (await layoutOf(repository)).gitFolder, REJECTED_FILE);
}

/** Holds the hash of the commit that the newest was to amend, if it was. */
function amendPath(path: string): string {
  return `${path}.amend`;
}

function generations(path: string): string[] {
  return [path, ...Array.from({ length: OLDER_KEPT }, (_, index) => `${path}.${index + 1}`)];
}

/** The files that exist, newest first. */
export function rejectedFiles(path: string): string[] {
  return [...generations(path), amendPath(path)].filter((file) => fileInfo(file));
}

export function readRejected(path: string): string | undefined {
  return fileInfo(path) ? readMessageText(path) : undefined;
}

/** Stops offering the newest, without deleting it. */
export function retireRejected(path: string): void {
  const files = generations(path);
  const gap = files.findIndex((file) => !fileInfo(file));
  if (gap !== 0) remove(amendPath(path));
  for (let index = gap < 0 ? OLDER_KEPT : gap; index > 0; index--) rename(files[index - 1], files[index]);
}

/** As text, a second copy of a very large message would take twice the memory. */
function holds(path: string, bytes: Uint8Array): boolean {
  return fileInfo(path)?.size === bytes.length &&
    readBytes(path, bytes.length).every((byte, at) => byte === bytes[at]);
}

export function keepRejected(path: string, message: string): void {
  const bytes = new TextEncoder().encode(message);
  if (holds(path, bytes)) return;
  retireRejected(path);
  writeAtomically(path, bytes);
}

/** Records whether the kept message was for an amend of HEAD. */
export async function noteAmend(repository: Repository, path: string, amends: boolean): Promise<void> {
  const head = amends ? await findCommit(repository, "HEAD") : undefined;
  if (head === undefined) remove(amendPath(path));
  else writeAtomically(amendPath(path), head);
}

/** Whether the kept message was for an amend of the commit that is still HEAD. */
export async function wasAmend(repository: Repository, path: string): Promise<boolean> {
  const amended = readRejected(amendPath(path));
  return amended !== undefined && amended === await findCommit(repository, "HEAD");
}

/** The sentence that says how to get the kept message back. */
export async function retryAdvice(repository: Repository, path: string): Promise<string> {
  return `"git commit${await wasAmend(repository, path) ? " --amend" : ""}" will offer it in the editor.`;
}
