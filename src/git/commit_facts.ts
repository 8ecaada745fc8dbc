// What `git log --format` cannot say of a commit, found for a whole range in one pass.
import type { Change, DiffRequest } from "./change.ts";
import { gitLines, type Repository, streamGit } from "./git.ts";
import { readLog, splitLogArguments, withoutFormats } from "./log.ts";

async function eachLine(
  repository: Repository,
  args: readonly string[],
  onLine: (line: string) => void,
  input?: string,
): Promise<void> {
  let rest = "";
  await streamGit(repository, args, (text) => {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const line of lines) onLine(line);
  }, { input });
}

/** The selected commits that carry a signature. "%G?" would run a verifier for each, and needs its keys. */
export async function signedCommits(repository: Repository, args: readonly string[]): Promise<Set<string>> {
  const signed = new Set<string>();
  const plain = [
    "--pretty=raw",
    "--no-abbrev-commit",
    "--no-show-signature",
    "--no-notes",
    "--no-color",
    "--no-decorate",
  ];
  let sha = "";
  // The message is indented, so only the commit's own headers start a line.
  await eachLine(repository, ["-c", "log.follow=false", "log", ...plain, ...withoutFormats(args)], (line) => {
    if (line.startsWith("commit ")) sha = line.split(" ")[1];
    else if (/^gpgsig(?:-sha256)? /.test(line)) signed.add(sha);
  });
  return signed;
}

/** The local branches that hold each commit, for at least the commits that `git log` arguments select. */
export async function branchesByCommit(
  repository: Repository,
  args: readonly string[],
): Promise<Map<string, readonly string[]>> {
  const [tips, revisions] = await Promise.all([
    gitLines(repository, ["for-each-ref", "--format=%(objectname) %(refname:lstrip=2)", "refs/heads/"]),
    gitLines(repository, ["rev-parse", "--revs-only", ...splitLogArguments(args)[0]]),
  ]);
  const branches = new Map<string, readonly string[]>();
  // Along a line of history every commit shares one list.
  const add = (sha: string, names: readonly string[]): void => {
    const known = branches.get(sha) ?? names;
    const all = known === names ? known : new Set([...known, ...names]);
    branches.set(sha, all instanceof Set && all.size > known.length ? [...all].sort() : known);
  };
  for (const [sha, name] of tips.map((tip) => tip.split(" "))) add(sha, [name]);
  const excluded = revisions.filter((word) => word.startsWith("^"));
  const input = [...branches.keys(), ...excluded].map((revision) => `${revision}\n`).join("");
  if (tips.length === 0) return branches;
  // Children come before their parents, so each list is complete when it is passed on.
  await eachLine(repository, ["rev-list", "--topo-order", "--parents", "--stdin"], (line) => {
    const [sha, ...parents] = line.split(" ");
    for (const parent of parents) add(parent, branches.get(sha)!);
  }, input);
  return branches;
}

/** The files and line counts by which each merge differs from its first parent. */
export async function firstParentChanges(
  repository: Repository,
  merges: readonly string[],
  diff: DiffRequest = { depth: "counts", probes: [] },
  diffArguments: readonly string[] = [],
): Promise<Map<string, Change | undefined>> {
  const changes = new Map<string, Change | undefined>();
  if (merges.length === 0) return changes;
  const request = { args: ["--no-walk", "--first-parent", "-m", ...diffArguments], revisions: merges, diff };
  await readLog(repository, request, ({ sha, change }) => changes.set(sha, change));
  return changes;
}
