// Which commits `reword` looks at, and which it must not change.
import { Failure } from "../failure.ts";
import { type BranchTip, type DefaultBranches, defaultBranches } from "../git/default_branch.ts";
import type { Repository } from "../git/git.ts";
import { usesJujutsu } from "../git/jujutsu.ts";
import { isAncestor } from "../git/refs.ts";
import { checkedOutBranch, type Layout, layoutOf, resolveCommit } from "../git/repository.ts";
import { commitsAfter, isBeingRebased, operationInProgress, tagsContaining } from "../git/rewrite.ts";
import { lintHistory } from "../lint/history.ts";
import type { LintResult } from "../rules/lint_message.ts";
import type { Setup } from "../setup/setup.ts";
import { shellWord } from "../text/shell.ts";
import { findSharedCommits, type SharedCommits } from "./own_work.ts";

/** With neither, the range is the branch's own work. */
export interface RangeStart {
  readonly from?: string;
  /** Take all of history, which no `from` can, since the first commit has no parent. */
  readonly root?: boolean;
}

export interface BranchRange {
  readonly repository: Repository;
  readonly layout: Layout;
  readonly branch: string;
  readonly tip: string;
  /** What the range starts after, as the user would name it; undefined for all of history. */
  readonly start: string | undefined;
  /** The parents of each commit. A commit comes after its parents. */
  readonly commits: ReadonlyMap<string, readonly string[]>;
  /** By hash. A commit that `ignore.before` leaves out has none. */
  readonly results: ReadonlyMap<string, LintResult>;
  /** The default branch of each remote. */
  readonly published: readonly BranchTip[];
  /** What was left out as other people's, and the default branch, after which a range would include it. */
  readonly shared?: SharedCommits & { readonly base: string };
}

/** The checked-out branch, unless git is in the middle of something that counts on its commits. */
export async function requireIdleBranch(repository: Repository, layout: Layout): Promise<string> {
  const operation = await operationInProgress(repository, layout);
  if (operation) throw new Failure("state", `${operation} is in progress; finish or abort it first`);
  const branch = await checkedOutBranch(repository);
  if (branch === undefined) {
    throw new Failure(
      "state",
      `HEAD is detached; ${
        usesJujutsu(layout.root) ? 'under Jujutsu, use "jj describe"' : "switch to the branch to reword"
      }`,
    );
  }
  if (isBeingRebased(layout, branch)) {
    throw new Failure(
      "state",
      `a rebase of ${branch} is in progress in another worktree; finish or abort it first`,
    );
  }
  return branch;
}

/** The branches after which this branch's own commits start. */
export function defaultBases({ remote, local }: DefaultBranches, branch: string): BranchTip[] {
  return [...remote, ...local.some(({ name }) => name === branch) ? [] : local];
}

function requireDefaultBases(defaults: DefaultBranches, branch: string): BranchTip[] {
  const bases = defaultBases(defaults, branch);
  if (bases.length > 0) return bases;
  const why = defaults.local.length > 0
    ? `${branch} is the default branch, and no remote has it`
    : "there is no default branch";
  throw new Failure(
    "state",
    `${why}; say where to start, as in --from HEAD~3, or pass --root for the whole history`,
  );
}

/** Finds the commits after `from`, or else the branch's own, and lints them. */
export async function readRange(
  { repository, policy }: Setup,
  { from, root }: RangeStart,
): Promise<BranchRange> {
  if (root && from !== undefined) throw new Failure("usage", "--root cannot be used with --from");
  const layout = await layoutOf(repository);
  const branch = await requireIdleBranch(repository, layout);
  const tip = await resolveCommit(repository, "HEAD");
  const defaults = await defaultBranches(repository, branch);
  const known = from === undefined && !root ? requireDefaultBases(defaults, branch) : [];

  // Linting comes first, since it deepens a shallow clone until the range is whole.
  const results = new Map<string, LintResult>();
  const selection = from === undefined
    ? { logArguments: [tip, ...known.map(({ sha }) => `^${sha}`), "--"] }
    : { from, to: tip };
  await lintHistory(repository, policy, selection, (result) => results.set(result.input.sha!, result), {
    branch,
  });
  const bases = from === undefined ? known.map(({ sha }) => sha) : [await resolveCommit(repository, from)];
  const commits = await commitsAfter(repository, tip, bases);
  const start = from ?? known.at(-1)?.name;
  const range = { repository, layout, branch, tip, start, commits, results, published: defaults.remote };
  const shared = known.length > 0 ? await findSharedCommits({ ...range, bases }) : undefined;
  if (shared === undefined) return range;
  const own = new Map([...commits].filter(([sha]) => !shared.shas.has(sha)));
  return { ...range, start: shared.end, commits: own, shared: { ...shared, base: start! } };
}

/** Those of the commits that have none of the others as an ancestor. Whatever holds any holds one of these. */
export function oldestOf({ commits }: BranchRange, among: ReadonlySet<string>): string[] {
  const reached = new Set<string>();
  const oldest: string[] = [];
  for (const [sha, parents] of commits) {
    const follows = parents.some((parent) => reached.has(parent));
    if (among.has(sha) && !follows) oldest.push(sha);
    if (among.has(sha) || follows) reached.add(sha);
  }
  return oldest;
}

/** Refuses to reword a commit that a tag or a remote's default branch holds: other people have it. */
export async function refusePublished(range: BranchRange, faulty: ReadonlySet<string>): Promise<void> {
  const { repository, published } = range;
  for (const sha of oldestOf(range, faulty)) {
    const refusal = (holder: string, name: string): Failure =>
      new Failure(
        "state",
        `${sha.slice(0, 7)} needs a new message, but ${holder} contains it, so nothing was changed; ` +
          `reword only what came later with --from ${shellWord(name)}`,
      );
    for (const { name, sha: tip } of published) {
      if (await isAncestor(repository, sha, tip)) throw refusal(`the default branch ${name}`, name);
    }
    const [tag] = await tagsContaining(repository, sha);
    if (tag !== undefined) throw refusal(`the tag ${tag}`, tag);
  }
}
