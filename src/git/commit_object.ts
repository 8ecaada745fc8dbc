// Commits as git stores them. `git commit-tree` would tidy the author's name and drop headers that it does not
// know, such as Jujutsu's change-id, so a commit that must stay the same is copied here byte for byte.
import { readObjects } from "./files.ts";
import { gitBytes, type Repository } from "./git.ts";

/** A value holds one character for each byte, since it may be in any encoding. It may have several lines. */
export type CommitHeader = readonly [name: string, value: string];

export interface CommitObject {
  readonly headers: readonly CommitHeader[];
  readonly message: Uint8Array;
}

const NEWLINE = 0x0a;

/** One character for each byte. */
export function toByteString(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function fromByteString(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function headerValues({ headers }: CommitObject, name: string): string[] {
  return headers.filter(([each]) => each === name).map(([, value]) => value);
}

function parseCommitObject(bytes: Uint8Array): CommitObject {
  const gap = bytes.findIndex((byte, at) => byte === NEWLINE && (bytes[at + 1] ?? NEWLINE) === NEWLINE);
  // A line that starts with a space continues the one before.
  const headers = toByteString(bytes.subarray(0, gap)).split(/\n(?! )/).map((header): CommitHeader => {
    const [name] = header.split(" ", 1);
    return [name, header.slice(name.length + 1).replaceAll("\n ", "\n")];
  });
  return { headers, message: bytes.subarray(gap + 2) };
}

export function serialiseCommit({ headers, message }: CommitObject): Uint8Array {
  const lines = headers.map(([name, value]) => `${name} ${value.replaceAll("\n", "\n ")}\n`);
  const start = fromByteString(`${lines.join("")}\n`);
  const bytes = new Uint8Array(start.length + message.length);
  bytes.set(start);
  bytes.set(message, start.length);
  return bytes;
}

/** The commits with these full hashes, in the same order. */
export async function readCommitObjects(
  repository: Repository,
  shas: readonly string[],
): Promise<CommitObject[]> {
  return (await readObjects(repository, shas)).map(parseCommitObject);
}

/** Stores a commit, and returns its hash. What git would not accept in a new commit, such as an odd date, stays. */
export async function writeCommitObject(repository: Repository, commit: CommitObject): Promise<string> {
  const args = ["hash-object", "-w", "-t", "commit", "--literally", "--stdin"];
  return toByteString(await gitBytes(repository, args, serialiseCommit(commit))).trim();
}

/** The `committer` header of a commit made now. */
export async function committerNow(repository: Repository): Promise<Uint8Array> {
  return (await gitBytes(repository, ["var", "GIT_COMMITTER_IDENT"])).subarray(0, -1);
}
