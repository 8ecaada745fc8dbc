import { Failure } from "../failure.ts";
import { gitFailure, gitLines, type Repository, tryGit } from "./git.ts";

/** A commit that some of a file's lines come from. */
export interface Blamed {
  /** Undefined for lines that are not committed yet. */
  readonly sha: string | undefined;
  author: string;
  /** When it was authored, in seconds. */
  time: number;
  header: string;
  lines: number;
}

/** The commits behind a file, or one line of it. Changes to white space alone are looked through. */
export async function blame(repository: Repository, path: string, line?: number): Promise<Blamed[]> {
  const range = line === undefined ? [] : [`-L${line},${line}`];
  const result = await tryGit(repository, ["blame", "--incremental", "-w", ...range, "--", path]);
  if (result.code !== 0) {
    const length = /has only (\d+ lines?)/.exec(result.stderr)?.[1];
    if (length) throw new Failure("state", `${path} has only ${length}`);
    if (/no such path|no such ref|cannot stat|Cannot lstat|unsupported file type/.test(result.stderr)) {
      throw new Failure("missing", `${path} is not a file that git tracks`);
    }
    throw gitFailure(repository, result);
  }
  const commits = new Map<string, Blamed>();
  let current!: Blamed;
  for (const text of result.stdout.split("\n")) {
    const [key] = text.split(" ", 1);
    const value = text.slice(key.length + 1);
    if (/^[0-9a-f]{40,}$/.test(key)) {
      const sha = /^0+$/.test(key) ? undefined : key;
      current = commits.get(key) ?? { sha, author: "", time: 0, header: "", lines: 0 };
      commits.set(key, current);
      current.lines += Number(value.split(" ")[2]);
    } else if (key === "author") current.author = value;
    else if (key === "author-time") current.time = Number(value);
    else if (key === "summary") current.header = value;
  }
  return [...commits.values()];
}

/** The commits that changed a file, through renames. None if nothing is committed yet. */
export function commitsTouching(repository: Repository, path: string): Promise<string[]> {
  const args = ["--follow", "--no-show-signature", "--format=%H", "--ignore-missing", "HEAD", "--", path];
  return gitLines(repository, ["--literal-pathspecs", "log", ...args]);
}
