// Asking a remote what it has, and pushing to it.
import { Failure } from "../failure.ts";
import { personIsPresent } from "../host/person.ts";
import { runtime } from "../host/runtime.ts";
import { promptlessEnvironment } from "./fetch.ts";
import { gitLines, type GitOptions, type GitResult, type Repository, tryGit } from "./git.ts";
import { gitSettings } from "./repository.ts";

export interface PushRemote {
  readonly name: string;
  /** What git is given to read from the place that it pushes to: the name, or a push URL that differs. */
  readonly source: string;
  /** Git pushes to more places than `source`. */
  readonly hasSeveralUrls: boolean;
  readonly env: GitOptions["env"];
}

/** A full ref name, and the object that it is to hold. */
export type PushedRef = readonly [ref: string, object: string];

export interface PushResult {
  /** `unknown`: the connection broke, or only some of the remote's URLs took the push. */
  readonly outcome: "accepted" | "refused" | "unknown";
  /** Git's reason, in one line. */
  readonly reason: string;
  /** All that git, the hooks and the remote printed. */
  readonly output: string;
}

const ASKPASS_TIMEOUT = 5_000;
const LISTING_TIMEOUT = 2 * 60_000;

function withoutCredentials(text: string): string {
  return text.replace(/:\/\/[^/\s]*@/g, "://");
}

function reasonIn({ stderr }: GitResult): string {
  const lines = withoutCredentials(stderr).trim().split(/\r?\n/);
  const at = Math.max(0, lines.findIndex((line) => /^(?:fatal|error): /.test(line)));
  // Where ssh or the server has said why, git adds only that it could not go on.
  const isEcho = at > 0 && lines[at].includes("Could not read from remote repository");
  const reason = isEcho ? lines.slice(0, at).findLast((line) => line.trim()) ?? "" : lines[at];
  return reason.replace(/^(?:fatal|error): /, "") || "git was stopped";
}

/** Jenkins and others hand over credentials through GIT_ASKPASS; on a desktop the same variable opens a dialog. */
async function answersUnattended(askpass: string, origin: string): Promise<boolean> {
  let timer;
  try {
    const child = runtime.spawn(askpass, [`Username for '${origin}': `], {});
    const late = new Promise<undefined>((done) => timer = setTimeout(() => done(undefined), ASKPASS_TIMEOUT));
    const drain = async (): Promise<{ code: number }> => {
      // On Node, a process has not finished until its output is read.
      while (await child.read() !== undefined);
      return await child.finished;
    };
    const finished = await Promise.race([drain(), late]);
    child.kill();
    return finished?.code === 0;
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
  }
}

/** With a person at the terminal git may ask for a password. Without one, every prompt is turned off. */
export async function openRemote(repository: Repository, name: string): Promise<PushRemote> {
  const [[fetchUrl], [pushUrl, ...others]] = await Promise.all(
    [[], ["--push", "--all"]].map((flags) =>
      gitLines(repository, ["remote", "get-url", ...flags, "--", name])
    ),
  );
  const source = pushUrl === fetchUrl ? name : pushUrl;
  const hasSeveralUrls = others.length > 0;
  if (await personIsPresent()) return { name, source, hasSeveralUrls, env: {} };
  const env = await promptlessEnvironment(repository);
  const askpass = runtime.env("GIT_ASKPASS");
  const origin = /^https?:\/\/[^/]+/i.exec(withoutCredentials(pushUrl))?.[0];
  if (askpass && origin && await answersUnattended(askpass, origin)) env.GIT_ASKPASS = askpass;
  return { name, source, hasSeveralUrls, env };
}

/** The remote's branches and tags by full name. An annotated tag's commit is under "NAME^{}". */
export async function remoteRefs(repository: Repository, remote: PushRemote): Promise<Map<string, string>> {
  const command = ["ls-remote", "--heads", "--tags", "--", remote.source];
  const result = await tryGit(repository, command, { env: remote.env, timeout: LISTING_TIMEOUT });
  if (result.code !== 0) throw new Failure("io", `cannot reach ${remote.name}: ${reasonIn(result)}`);
  return new Map(Array.from(result.stdout.matchAll(/^(\w+)\t(\S+)/gm), ([, object, ref]) => [ref, object]));
}

export async function fetchTags(
  repository: Repository,
  remote: PushRemote,
  tags: readonly string[],
): Promise<void> {
  const flags = ["--quiet", "--no-tags", "--no-prune", "--no-recurse-submodules", "--no-write-fetch-head"];
  const input = tags.map((tag) => `refs/tags/${tag}:refs/tags/${tag}\n`).join("");
  const command = ["fetch", ...flags, "--stdin", "--", remote.source];
  const result = await tryGit(repository, command, { env: remote.env, input });
  if (result.code !== 0) {
    throw new Failure("io", `cannot fetch tags from ${remote.name}: ${reasonIn(result)}`);
  }
}

/** Those of the hashes that are commits in this repository. */
export async function knownCommits(repository: Repository, shas: readonly string[]): Promise<Set<string>> {
  if (shas.length === 0) return new Set();
  const command = ["rev-list", "--no-walk", "--ignore-missing", "--stdin"];
  // A partial clone would otherwise fetch each one that is missing.
  const options = { input: `${shas.join("\n")}\n`, env: { GIT_NO_LAZY_FETCH: "1" } };
  return new Set(await gitLines(repository, [...command, "--missing=allow-any"], options));
}

/** The branches that hold a commit, as last fetched or pushed: "main", from this remote or from any. */
export function pushedBranchesContaining(
  repository: Repository,
  sha: string,
  remote = "",
): Promise<string[]> {
  const flags = [`--contains=${sha}`, "--format=%(refname:lstrip=3)"];
  return gitLines(repository, ["for-each-ref", ...flags, `refs/remotes/${remote}`]);
}

/** The remote's name for a branch: the same, unless git is set to push to the upstream. */
export async function pushTarget(repository: Repository, branch: string): Promise<string> {
  const settings = new Map(await gitSettings(repository, "^push\\.default$|^branch\\..*\\.merge$"));
  const toUpstream = ["upstream", "tracking"].includes(settings.get("push.default") ?? "");
  return (toUpstream && settings.get(`branch.${branch}.merge`)?.replace(/^refs\/heads\//, "")) || branch;
}

/** Pushes all the refs or none, and forces nothing. */
export async function pushAtomically(
  repository: Repository,
  remote: PushRemote,
  updates: readonly PushedRef[],
): Promise<PushResult> {
  const specs = updates.map(([ref, object]) => `${ref.startsWith("refs/tags/") ? ref : object}:${ref}`);
  const command = ["push", "--atomic", "--porcelain", "--no-follow-tags", "--", remote.name, ...specs];
  const result = await tryGit(repository, command, { env: remote.env });
  // A line for each ref: a flag, the refs, and a summary. A pre-push hook's output comes the same way.
  const status = /^([ +*!=-])\t\S*:(refs\/\S+)\t(.*)\n/gm;
  const lines = [...result.stdout.matchAll(status)];
  const output = withoutCredentials(
    result.stdout.replace(status, "").replace(/^(?:To .*|Done)\n/gm, "") + result.stderr,
  );
  if (result.code === 0) return { outcome: "accepted", reason: "", output };

  const rejections = lines.filter(([, flag, , summary]) => flag === "!" && summary.includes("rejected]"));
  const cause = rejections.find(([, , , summary]) => !summary.includes("atomic")) ?? rejections[0];
  const reason = cause ? `${cause[2].replace(/^refs\/\w+\//, "")} ${cause[3]}` : reasonIn(result);
  const isPartlyTaken = lines.some(([, flag]) => " *".includes(flag));
  if (isPartlyTaken && remote.hasSeveralUrls) return { outcome: "unknown", reason, output };
  // The remote may have taken the push before the connection broke, or before a proxy repeated the request.
  const refs = await remoteRefs(repository, remote).catch(() => undefined);
  if (refs === undefined) return { outcome: cause && !isPartlyTaken ? "refused" : "unknown", reason, output };
  const arrived = ([ref, object]: PushedRef): boolean => refs.get(ref) === object;
  if (updates.every(arrived)) return { outcome: "accepted", reason, output };
  // The push is atomic, so one of its tags proves that it arrived, even if the branch has moved on since.
  const tags = updates.filter(([ref]) => ref.startsWith("refs/tags/"));
  if (!tags.some(arrived)) return { outcome: isPartlyTaken ? "unknown" : "refused", reason, output };
  return { outcome: !cause && tags.every(arrived) ? "accepted" : "unknown", reason, output };
}
