// The `reword` command that `lint` suggests. It is one that reword accepts, and that reaches a failing commit.
import { Failure } from "../failure.ts";
import { defaultBranches } from "../git/default_branch.ts";
import type { Repository } from "../git/git.ts";
import { checkedOutBranch, layoutOf } from "../git/repository.ts";
import { newestCommits } from "../git/rewrite.ts";
import { runsInCi } from "../host/ci_log.ts";
import { type LintResult, passes } from "../rules/lint_message.ts";
import { defaultBases, type RangeStart, requireIdleBranch } from "./range.ts";

/** Nobody rewords more commits than this, and so a long history costs no more time or memory. */
const MOST_COMMITS = 1000;

export class RewordSuggestion {
  /** Whether each commit with findings fails. Reword also changes those that only have warnings. */
  readonly #fails = new Map<string, boolean>();

  constructor(private readonly repository: Repository, private readonly strict: boolean) {}

  add(result: LintResult): void {
    const { input: { sha }, findings } = result;
    if (sha === undefined || findings.length === 0 || this.#fails.size > MOST_COMMITS) return;
    this.#fails.set(sha, !passes(result, this.strict));
  }

  /** Undefined if reword can repair nothing. `from` is given if all commits from there to HEAD were added. */
  async findStart(from: string | undefined): Promise<RangeStart | undefined> {
    if (![...this.#fails.values()].includes(true)) return undefined;
    try {
      return await this.#findStart(from);
    } catch (error) {
      // Reword would fail in the same way.
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }

  async #findStart(from: string | undefined): Promise<RangeStart | undefined> {
    const { repository } = this;
    // CI checks out a detached HEAD, and the advice is for the author's own clone.
    const branch = runsInCi()
      ? await checkedOutBranch(repository) ?? "HEAD"
      : await requireIdleBranch(repository, await layoutOf(repository));
    const defaults = await defaultBranches(repository, branch, { offline: true });
    const after = (bases: readonly string[]) => newestCommits(repository, bases, MOST_COMMITS + 1);
    const published = ["--tags", ...defaults.remote.map(({ sha }) => sha)];
    const unpublished = await newestCommits(repository, published, MOST_COMMITS);
    const failing = [...unpublished.keys()].filter((sha) => this.#fails.get(sha));
    if (failing.length === 0) return undefined;

    const areUnpublished = (shas: Iterable<string>): boolean =>
      [...shas].every((sha) => unpublished.has(sha));
    if (from !== undefined && areUnpublished(this.#fails.keys())) return { from };

    const bases = defaultBases(defaults, branch).map(({ sha }) => sha);
    const own = bases.length > 0 ? await after(bases) : new Map<string, string[]>();
    if (failing.some((sha) => own.has(sha)) && areUnpublished(own.keys())) return {};

    const [parent] = unpublished.get(failing.at(-1)!)!;
    if (!areUnpublished((await after(parent ? [parent] : [])).keys())) return undefined;
    return parent ? { from: parent.slice(0, 12) } : { root: true };
  }
}
