// Finds where a shallow clone cuts a range short, and fetches what is missing.
import { Failure } from "../failure.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import { git, gitLines, type Repository, tryGit } from "./git.ts";
import { splitLogArguments, withoutFormats } from "./log.ts";
import { gitSettings, layoutOf } from "./repository.ts";

export interface Healing {
  readonly heal: "never" | "incremental" | "full";
  /** Commits to fetch at the first try; each later try doubles it. */
  readonly step: number;
  readonly tries: number;
}

/** What a shallow clone lacks. */
export interface Gap {
  /** As a clause: "history stops at 1a2b3c4". */
  readonly missing: string;
  /** Revisions that git does not know here, which may be on a branch that was not cloned. */
  readonly unknown?: readonly string[];
}

const FETCH_TIMEOUT = 10 * 60_000;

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
export async function findGap(
  repository: Repository,
  args: readonly string[],
  diffs: boolean,
): Promise<Gap | undefined> {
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
      missing: `"${name}" is not in it`,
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

/** The remote to fetch from: origin, or else the first. */
export async function fetchRemote(repository: Repository): Promise<string | undefined> {
  const remotes = await gitLines(repository, ["remote"]);
  return remotes.includes("origin") ? "origin" : remotes[0];
}

/** Fetches with every way of asking for a password shut, and returns git's complaint if it fails. */
export async function fetchQuietly(
  repository: Repository,
  args: readonly string[],
): Promise<string | undefined> {
  const env: Record<string, string> = { GIT_TERMINAL_PROMPT: "0", GIT_ASKPASS: "", GCM_INTERACTIVE: "never" };
  // OpenSSH then asks this program, which gives no answer, and never the terminal.
  Object.assign(env, { SSH_ASKPASS: "false", SSH_ASKPASS_REQUIRE: "force" });
  const ownSsh = runtime.env("GIT_SSH_COMMAND") ?? runtime.env("GIT_SSH") ??
    (await gitSettings(repository, "^core\\.sshcommand$"))[0];
  if (ownSsh === undefined) env.GIT_SSH_COMMAND = "ssh -o BatchMode=yes";
  const command = ["fetch", "--quiet", "--no-recurse-submodules", "--no-write-fetch-head", ...args];
  const { code, stderr } = await tryGit(repository, command, { env, timeout: FETCH_TIMEOUT });
  if (code === 0) return undefined;
  const [reason] = stderr.trim().replace(/^(?:fatal|error): /, "").split("\n");
  return reason.replace(/:\/\/[^/\s]*@/g, "://") || "it took too long";
}

/** What to fetch so that names missing from a single-branch clone resolve. */
async function refspecsFor(
  repository: Repository,
  remote: string,
  names: readonly string[],
): Promise<string[]> {
  const refspecs: string[] = [];
  for (const name of names.map((revision) => revision.replace(/[~^].*/, ""))) {
    if ((await tryGit(repository, ["cat-file", "-e", name])).code === 0) continue;
    if (/^(?:[0-9a-f]{40}|[0-9a-f]{64})$/.test(name)) refspecs.push(name);
    else if (name.startsWith(`${remote}/`)) {
      refspecs.push(`refs/heads/${name.slice(remote.length + 1)}:refs/remotes/${name}`);
    } else if (!/[:*\s]/.test(name)) refspecs.push(`refs/tags/${name}:refs/tags/${name}`);
  }
  return refspecs;
}

/**
 * In a shallow clone, fetches history until `look` finds no gap. Throws if a gap remains, saying what is
 * missing and how to get it. In a whole clone it does nothing.
 */
export async function healShallow(
  repository: Repository,
  { heal, step, tries }: Healing,
  look: () => Promise<Gap | undefined>,
  announce: (line: string) => void,
): Promise<void> {
  if (!(await layoutOf(repository)).shallow) return;
  const attempts = { never: 0, full: 1, incremental: tries }[heal];
  for (let attempt = 0, gap; (gap = await look()) !== undefined; attempt++) {
    const { missing } = gap;
    const refusal = (why: string): Failure =>
      new Failure(
        "state",
        `this is a shallow clone and ${missing}${why}; ` +
          'run "git fetch --unshallow --tags", or check out the whole history (fetch-depth: 0)',
      );
    // With all of history here, what is still unknown is the caller's to report.
    if (!(await layoutOf(repository)).shallow) return;
    if (attempt >= attempts) throw refusal(attempt === 0 ? "" : `, even after fetching ${attempt} times`);

    const remote = await fetchRemote(repository);
    if (remote === undefined) throw refusal(", and it has no remote to fetch from");
    const count = Math.min(step * 2 ** attempt, 2 ** 30);
    announce(
      `shallow clone: fetching ${heal === "full" ? "all history" : `${count} more commits`} from ${remote}`,
    );
    for (const refspec of attempt === 0 ? await refspecsFor(repository, remote, gap.unknown ?? []) : []) {
      // The name may be a typo; then the gap stays and is reported.
      await fetchQuietly(repository, ["--", remote, refspec]);
    }
    // CI checks out commits that no branch of the remote holds, and those deepen only if asked for by hash.
    const deepen = [heal === "full" ? "--unshallow" : `--deepen=${count}`, "--", remote];
    const before = [...await shallowBoundary(repository)];
    if (before.length === 0) continue;
    let complaint = await fetchQuietly(repository, deepen);
    const after = await shallowBoundary(repository);
    const stuck = before.filter((sha) => after.has(sha));
    if (complaint === undefined && stuck.length > 0 && await look() !== undefined) {
      complaint = await fetchQuietly(repository, [...deepen, ...stuck]);
    }
    if (complaint !== undefined) throw refusal(`, and fetching more failed (${complaint})`);
  }
}
