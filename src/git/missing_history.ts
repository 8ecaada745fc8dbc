// Finds where a shallow clone cuts a range short.
import { fileInfo, readBytes } from "../host/files.ts";
import { git, gitLines, type Repository, tryGit } from "./git.ts";
import { splitLogArguments, withoutFormats } from "./log.ts";
import { layoutOf } from "./repository.ts";

/** What a shallow clone lacks. */
export interface MissingHistory {
  /** As a clause: "history stops at 1a2b3c4". */
  readonly missing: string;
  /** Revisions that git does not know here, which may be on a branch that was not cloned. */
  readonly unknown?: readonly string[];
}

/** The commits whose parents a shallow clone hides. */
export async function shallowBoundary(repository: Repository): Promise<Set<string>> {
  const path = `${(await layoutOf(repository)).commonFolder}/shallow`;
  return new Set(fileInfo(path) ? new TextDecoder().decode(readBytes(path)).split("\n").filter(Boolean) : []);
}

/** The parents as stored. A true root is listed in the boundary too when the depth ends exactly on it. */
async function storedParents(repository: Repository, sha: string): Promise<string[]> {
  const [headers] = (await git(repository, ["cat-file", "commit", sha])).split("\n\n", 1);
  return Array.from(headers.matchAll(/^parent (\w+)$/gm), (match) => match[1]);
}

/** Whether every one of the commits is here and is left out of the range anyway. */
async function allExcluded(
  repository: Repository,
  commits: string[],
  exclusions: string[],
): Promise<boolean> {
  const input = [...commits, ...exclusions].join("\n");
  const { code, stdout } = await tryGit(repository, ["rev-list", "--max-count=1", "--stdin"], { input });
  return code === 0 && stdout === "";
}

/**
 * Whether `git log ARGS` would stop early at the boundary. With `diffs`, a commit on the boundary is a gap
 * even if it is the last one wanted, because it would seem to add every file.
 */
export async function findMissingHistory(
  repository: Repository,
  args: readonly string[],
  diffs: boolean,
): Promise<MissingHistory | undefined> {
  const shown = await tryGit(repository, [
    "log",
    "--no-show-signature",
    "--format=%H",
    ...withoutFormats(args),
  ]);
  const unknown =
    /(?:ambiguous argument|bad revision) '(.*)'|(?:bad object|Invalid \w+ \w+(?: expression)?) (\S+)/
      .exec(shown.stderr);
  if (unknown) {
    const name = unknown[1] ?? unknown[2];
    return {
      missing: `does not contain "${name}"`,
      unknown: name.replace(/^\^/, "").split(/\.{2,3}/).filter(Boolean),
    };
  }
  if (shown.code !== 0) return undefined;

  // Filters such as --author can hide the boundary from the log, so the walk is repeated without them.
  const [options] = splitLogArguments(args);
  const parsed = await gitLines(repository, ["rev-parse", "--revs-only", "--default", "HEAD", ...options]);
  const revisions = parsed.filter((word) => !word.startsWith("-"));
  const walk = [
    ...parsed.filter((word) => word.startsWith("--max-age=")),
    ...options.filter((o) => o === "--first-parent"),
  ];
  const listed = shown.stdout.split("\n").filter(Boolean);
  const limit = options.flatMap((word) => /^(?:-n?|--max-count=)(\d+)$/.exec(word)?.[1] ?? []).at(-1);
  const walks = !options.some((word) => word.startsWith("--no-walk"));
  const exclusions = revisions.filter((revision) => revision.startsWith("^"));

  let reached = options.includes("--reverse") ? listed.toReversed() : listed;
  if (walks && listed.length < Number(limit ?? Infinity)) {
    reached = await gitLines(repository, ["rev-list", ...walk, "--stdin"], { input: revisions.join("\n") });
  } else if (!diffs) {
    // The log ended by its own limit, so the parents of its last commit are not wanted.
    reached = walks ? reached.slice(0, -1) : [];
  }
  const boundary = await shallowBoundary(repository);
  const suspects = [
    ...reached.filter((sha) => boundary.has(sha)),
    ...await cutExclusions(repository, revisions, boundary),
  ];
  for (const sha of suspects) {
    const parents = await storedParents(repository, sha);
    if (parents.length === 0 || (!diffs && await allExcluded(repository, parents, exclusions))) continue;
    return { missing: `its history stops at ${sha.slice(0, 7)}` };
  }
  return undefined;
}

/**
 * Boundary commits on the excluded side of a range that may hide the fork, so that the range would take in
 * commits from before it. One that is older than the whole range cannot.
 */
async function cutExclusions(
  repository: Repository,
  revisions: string[],
  boundary: Set<string>,
): Promise<string[]> {
  if (!revisions.some((revision) => revision.startsWith("^"))) return [];
  const dated = async (side: string[]): Promise<string[][]> =>
    (await gitLines(repository, ["rev-list", "--timestamp", "--stdin"], { input: side.join("\n") })).map((
      line,
    ) => line.split(" "));
  const oldest = (await dated(revisions)).reduce((least, [time]) => Math.min(least, Number(time)), Infinity);
  const opposite = revisions.map((revision) => revision.startsWith("^") ? revision.slice(1) : `^${revision}`);
  return (await dated(opposite)).filter(([time, sha]) => boundary.has(sha) && Number(time) >= oldest).map((
    [, sha],
  ) => sha);
}
