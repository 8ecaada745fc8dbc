// What `release --push` checks before it changes anything, and what it then has to push.
import { branchOfRun } from "../../ci/services.ts";
import { Failure } from "../../failure.ts";
import type { Config } from "../../config/config.ts";
import { reachableAmong } from "../../git/ancestry.ts";
import type { Repository } from "../../git/git.ts";
import { tagRefs } from "../../git/publish.ts";
import {
  fetchTags,
  knownCommits,
  openRemote,
  pushedBranchesContaining,
  type PushRemote,
  pushTarget,
  remoteRefs,
} from "../../git/push.ts";
import { isAncestor } from "../../git/refs.ts";
import { chooseRemote } from "../../git/remotes.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import { shellWord } from "../../text/shell.ts";
import { firstFew } from "../../text/wording.ts";
import { notice } from "../../host/notice.ts";
import type { Package } from "../../project/package.ts";
import type { PlannedPush, ReleaseJob } from "./job.ts";
import { findTagsPerPush } from "./push.ts";

export interface RemoteState {
  readonly remote: PushRemote;
  /** The remote's name for the checked-out branch; undefined on a detached HEAD. */
  readonly branch: string | undefined;
  /** The commit of each of its branches, by name. */
  readonly branches: ReadonlyMap<string, string>;
  /** The commit of each of its tags, by name. */
  readonly tags: ReadonlyMap<string, string>;
  readonly tagsPerPush: number;
}

export async function readRemote(
  repository: Repository,
  branch: string | undefined,
  config: Config,
): Promise<RemoteState> {
  const name = await chooseRemote(repository, branch);
  if (name === undefined) {
    throw new Failure("state", 'there is no remote to push to; add one with "git remote add"');
  }
  const remote = await openRemote(repository, name);
  const refs = [...await remoteRefs(repository, remote)];
  // A tag's "NAME^{}" follows it, and so replaces the tag object with its commit.
  const below = (prefix: string): Map<string, string> =>
    new Map(
      refs.flatMap(([ref, sha]) =>
        ref.startsWith(prefix) ? [[ref.slice(prefix.length).replace("^{}", ""), sha]] : []
      ),
    );
  return {
    remote,
    branch: branch && await pushTarget(repository, branch),
    branches: below("refs/heads/"),
    tags: below("refs/tags/"),
    tagsPerPush: await findTagsPerPush(repository, name, config),
  };
}

export async function requireUpToDate(
  repository: Repository,
  { remote, branch, branches }: RemoteState,
  head: string,
): Promise<void> {
  const tip = branch && branches.get(branch);
  if (tip === undefined || tip === head) return;
  if ((await knownCommits(repository, [tip])).has(tip) && await isAncestor(repository, tip, head)) return;
  // To pull in a pipeline would release commits that this run has not tested.
  const advice = branchOfRun() === branch
    ? "leave the release to the CI run of its newest commit, or start a new run there"
    : "pull, then release again";
  throw new Failure("state", `the branch is behind ${remote.name}/${branch}; ${advice}`);
}

/** After `git switch -C main` in another branch's CI run, the push would merge that branch and release it. */
async function requireBranchOfRun(repository: Repository, state: RemoteState, head: string): Promise<void> {
  const { remote, branch, branches } = state;
  const built = branchOfRun();
  if (built === undefined || branch === undefined || built === branch) return;
  const addsCommits = (branches.get(branch) ?? head) !== head;
  if (!addsCommits || !await isPushed(repository, { ...state, branch: built }, head)) return;
  throw new Failure(
    "state",
    `this CI run is for ${built}, and the release would push its commits to ${remote.name}/${branch}; ` +
      `run the job only on ${branch}, or push them there first if you mean to merge them`,
  );
}

/** A version that was tagged elsewhere must not be released again. Like `git fetch`, this follows known commits. */
export async function fetchMissingTags(repository: Repository, state: RemoteState): Promise<void> {
  const local = await tagRefs(repository);
  const missing = [...state.tags].filter(([name]) => !local.has(name) && /\d\.\d/.test(name));
  const known = await knownCommits(repository, missing.map(([, sha]) => sha));
  const names = missing.flatMap(([name, sha]) => known.has(sha) ? name : []);
  if (names.length === 0) return;
  await fetchTags(repository, state.remote, names);
  notice(`fetched from ${state.remote.name}: ${firstFew(names)}`);
}

/** Of two clones that made the same version, the one that came second keeps its own tag through every fetch. */
export function requireSameTags({ remote, tags }: RemoteState, packages: readonly Package[]): void {
  for (const { name, sha } of packages.flatMap((pkg) => pkg.tags.slice(-1))) {
    if ((tags.get(name) ?? sha) === sha) continue;
    const advice = `to take that one, run "git tag -d ${shellWord(name)}" and release again`;
    throw new Failure("state", `${remote.name} has the tag ${name} on another commit; ${advice}`);
  }
}

/** A package's tags on this branch above the highest that the remote has; if it has none, only the last. */
export async function unpushedTags(
  repository: Repository,
  state: RemoteState,
  packages: readonly Package[],
  head: string,
): Promise<Map<Package, ReleaseTag[]>> {
  const missing = packages.flatMap(({ tags }) => tags).filter(({ name }) => !state.tags.has(name));
  const withMissing = packages.filter(({ tags }) => tags.some(({ name }) => !state.tags.has(name)));
  const shas = missing.length === 0 ? [] : withMissing.flatMap(({ tags }) => tags.map(({ sha }) => sha));
  const reached = await reachableAmong(repository, head, shas);
  return new Map(withMissing.map((pkg) => {
    const own = pkg.tags.filter(({ sha }) => reached.has(sha));
    const last = own.findLastIndex(({ name }) => state.tags.has(name));
    return [pkg, own.slice(last < 0 ? -1 : last + 1)];
  }));
}

/** Whether a branch of the remote has a commit already. */
export async function isPushed(repository: Repository, state: RemoteState, sha: string): Promise<boolean> {
  const tip = state.branch && state.branches.get(state.branch);
  if (tip && (await knownCommits(repository, [tip])).has(tip)) return await isAncestor(repository, sha, tip);
  if (state.branch !== undefined && tip === undefined) return false;
  if ((await pushedBranchesContaining(repository, sha, state.remote.name)).length > 0) return true;
  // A CI checkout may have no remote-tracking branches.
  for (const known of await knownCommits(repository, [...state.branches.values()])) {
    if (await isAncestor(repository, sha, known)) return true;
  }
  return false;
}

/**
 * The push that publishes a job, and what earlier runs left: tags, and the `commits` of releases. The branch goes
 * along whenever the remote lacks one of the commits, so that no tag is pushed without it.
 */
export async function planPush(
  repository: Repository,
  state: RemoteState,
  job: ReleaseJob,
  earlier: { readonly tags: readonly string[]; readonly commits: readonly string[] },
): Promise<PlannedPush | undefined> {
  const { remote, branch, tagsPerPush } = state;
  const taken = job.releases.find(({ tag }) => state.tags.has(tag));
  if (taken) {
    throw new Failure(
      "state",
      `${remote.name} has the tag ${taken.tag} already; run "git fetch --tags" and look at it`,
    );
  }
  const tags = [...earlier.tags, ...job.tags.map(({ name }) => name)];
  let moves = job.message !== undefined;
  for (const sha of new Set([...earlier.commits, ...job.tags.flatMap(({ commit }) => commit ?? [])])) {
    moves ||= !await isPushed(repository, state, sha);
  }
  if (!moves) return tags.length > 0 ? { remote, tags, tagsPerPush } : undefined;
  if (branch === undefined) {
    throw new Failure(
      "state",
      `HEAD is detached, and no branch of ${remote.name} has the release; merge it first`,
    );
  }
  await requireUpToDate(repository, state, job.head);
  if (tags.length > 0) await requireBranchOfRun(repository, state, job.head);
  return { remote, branch, tags, tagsPerPush };
}
