// The files that git tracks, and their content without a working tree.
import { Failure } from "../failure.ts";
import { askGit, git, gitBytes, type Repository } from "./git.ts";

export interface TrackedFile {
  readonly kind: "file" | "link" | "submodule";
  readonly object: string;
}

const KINDS: Record<string, TrackedFile["kind"]> = { "120000": "link", "160000": "submodule" };

/** The files of a commit or, without one, of the index, by their paths from the root. */
export async function listFiles(repository: Repository, commit?: string): Promise<Map<string, TrackedFile>> {
  const args = commit === undefined
    ? ["ls-files", "-z", "--stage", "--full-name", "--", ":/"]
    : ["ls-tree", "-z", "-r", "--full-tree", commit];
  const files = new Map<string, TrackedFile>();
  for (const line of (await git(repository, args)).split("\0")) {
    const tab = line.indexOf("\t");
    if (tab < 0) continue;
    const fields = line.slice(0, tab).split(" ");
    const object = fields[commit === undefined ? 1 : 2];
    files.set(line.slice(tab + 1), { kind: KINDS[fields[0]] ?? "file", object });
  }
  return files;
}

/** The content of each object, from one process. */
export async function readObjects(repository: Repository, objects: readonly string[]): Promise<Uint8Array[]> {
  const input = objects.map((object) => `${object}\n`).join("");
  const output = await gitBytes(repository, ["cat-file", "--batch=%(objectsize)"], { input });
  const decoder = new TextDecoder();
  let at = 0;
  return objects.map((object) => {
    const start = output.indexOf(10, at) + 1;
    const size = Number(decoder.decode(output.subarray(at, start)));
    if (Number.isNaN(size)) {
      throw new Failure("missing", `this clone lacks the git object ${object}; fetch the missing history`);
    }
    at = start + size + 1;
    return output.subarray(start, start + size);
  });
}

/** The text files of a commit, or the tracked ones of the working tree, that hold a string. */
export async function filesHolding(repository: Repository, text: string, commit?: string): Promise<string[]> {
  const flags = ["-lzIF", "--full-name", "--no-color", "--no-recurse-submodules"];
  const found = await askGit(repository, [
    "grep",
    ...flags,
    "-e",
    text,
    ...commit ? [commit] : [],
    "--",
    ":/",
  ]);
  return (found ?? "").split("\0").filter(Boolean).map((path) =>
    commit ? path.slice(commit.length + 1) : path
  );
}

/** The text of files by their names as "COMMIT:PATH", from one process. Those that do not exist are left out. */
export async function readFilesAt(
  repository: Repository,
  names: readonly string[],
): Promise<Map<string, string>> {
  const wanted = names.filter((name) => !name.includes("\n"));
  const texts = new Map<string, string>();
  if (wanted.length === 0) return texts;
  const input = wanted.map((name) => `${name}\n`).join("");
  const output = await gitBytes(repository, ["cat-file", "--batch=%(objectsize)"], { input });
  const decoder = new TextDecoder();
  let at = 0;
  for (const name of wanted) {
    const start = output.indexOf(10, at) + 1;
    const size = Number(decoder.decode(output.subarray(at, start)));
    at = Number.isNaN(size) ? start : start + size + 1;
    if (!Number.isNaN(size)) texts.set(name, decoder.decode(output.subarray(start, start + size)));
  }
  return texts;
}

/**
 * For each commit, the files that it changed against its first parent. With `pattern`, only those in which a
 * changed line matches it.
 */
export async function filesChangingLines(
  repository: Repository,
  commits: readonly string[],
  pattern?: string,
): Promise<Map<string, string[]>> {
  if (commits.length === 0) return new Map();
  const search = pattern === undefined ? [] : [`-G${pattern}`, "--no-textconv"];
  const walk = ["--no-walk=unsorted", "--stdin", "--first-parent", "-m", "--no-renames", ...search];
  const output = ["--name-only", "-z", "--format=%x01%H", "--no-show-signature"];
  const settings = ["diff.relative=false", "log.diffMerges=separate"].flatMap((each) => ["-c", each]);
  const input = [...new Set(commits)].map((sha) => `${sha}\n`).join("");
  const listing = await git(repository, [...settings, "log", ...walk, ...output], { input });
  return new Map(
    listing.split("\x01").slice(1).map((entry) => {
      const [sha, ...paths] = entry.replace("\0\n", "\0").split("\0");
      return [sha, paths.filter(Boolean)];
    }),
  );
}
