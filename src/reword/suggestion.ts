// The `reword` command that `lint` suggests. It is one that reword accepts, and that reaches a failing commit.
import { Failure } from "../failure.ts";
import { type DefaultBranches, defaultBranches } from "../git/default_branch.ts";
import type { Repository } from "../git/git.ts";
import { checkedOutBranch, layoutOf } from "../git/repository.ts";
import { newestCommits } from "../git/rewrite.ts";
import { runsInCi } from "../host/ci_log.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import { defaultBases, type RangeStart, requireIdleBranch } from "./range.ts";

/** Nobody rewords more commits than this, and so a long history costs no more time or memory. */
const MOST_COMMITS = 1000;

interface Branch {
  readonly name: string;
  readonly defaults: DefaultBranches;
  /** The newest commits that no tag and no remote's default branch has, each with its parents. */
  readonly unpublished: ReadonlyMap<string, string[]>;
}

/** Undefined if reword would refuse to run here. */
async function readBranch(repository: Repository): Promise<Branch | undefined> {
  // CI checks out a detached HEAD, and the advice is for the author's own clone.
  const readName = async (): Promise<string> =>
    runsInCi()
      ? await checkedOutBranch(repository) ?? "HEAD"
      : requireIdleBranch(repository, await layoutOf(repository));
  async function readUnpublished(): Promise<Omit<Branch, "name">> {
    const defaults = await defaultBranches(repository, "HEAD", { offline: true });
    const published = ["--tags", ...defaults.remote.map(({ sha }) => sha)];
    return { defaults, unpublished: await newestCommits(repository, published, MOST_COMMITS) };
  }
  try {
    const [name, rest] = await Promise.all([readName(), readUnpublished()]);
    return { name, ...rest };
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

export class RewordSuggestion {
  /** Whether each commit with findings fails. Reword also changes those that only have warnings. */
  readonly #fails = new Map<string, boolean>();
  /** Git is asked at the first failing commit, and answers while the rest are checked. */
  #branch: Promise<Branch | undefined> | undefined;

  constructor(private readonly repository: Repository, private readonly strict: boolean) {}

  add(result: LintResult): void {
    const { input: { sha }, findings } = result;
    if (sha === undefined || findings.length === 0 || this.#fails.size > MOST_COMMITS) return;
    const fails = !passes(result, this.strict);
    this.#fails.set(sha, fails);
    if (fails) this.#branch ??= readBranch(this.repository);
  }

  /** Undefined if reword can repair nothing. `from` is given if all commits from there to HEAD were added. */
  async findStart(from: string | undefined): Promise<RangeStart | undefined> {
    const branch = await this.#branch;
    if (branch === undefined) return undefined;
    const { name, defaults, unpublished } = branch;
    const after = (bases: readonly string[]) => newestCommits(this.repository, bases, MOST_COMMITS + 1);
    const failing = [...unpublished.keys()].filter((sha) => this.#fails.get(sha));
    if (failing.length === 0) return undefined;

    const areUnpublished = (shas: Iterable<string>): boolean =>
      [...shas].every((sha) => unpublished.has(sha));
    if (from !== undefined && areUnpublished(this.#fails.keys())) return { from };

    const bases = defaultBases(defaults, name).map(({ sha }) => sha);
    const own = bases.length > 0 ? await after(bases) : new Map<string, string[]>();
    if (failing.some((sha) => own.has(sha)) && areUnpublished(own.keys())) return {};

    const [parent] = unpublished.get(failing.at(-1)!)!;
    if (!areUnpublished((await after(parent ? [parent] : [])).keys())) return undefined;
    return parent ? { from: parent.slice(0, 12) } : { root: true };
  }
}
