// A CI checkout holds as little as it can. This finds a commit in it, and fetches one that is not there.
import type { CiEvent } from "../../ci/service.ts";
import { fetchQuietly } from "../../git/fetch.ts";
import type { Repository } from "../../git/git.ts";
import { findMissingHistory } from "../../git/missing_history.ts";
import { chooseRemote } from "../../git/remotes.ts";
import { findCommit, layoutOf } from "../../git/repository.ts";
import { type DeepenOptions, deepenShallowClone } from "../../git/shallow.ts";
import { notice } from "../../host/notice.ts";

export class Clone {
  /** Why the last fetch failed. */
  fetchError: string | undefined;
  #deepened = false;
  readonly #fetchedBranches = new Set<string>();

  private constructor(
    readonly repository: Repository,
    private readonly deepening: DeepenOptions,
    private readonly remote: string | undefined,
    private readonly mayBeStale: boolean,
  ) {}

  static async open(repository: Repository, deepening: DeepenOptions, event: CiEvent): Promise<Clone> {
    return new Clone(repository, deepening, await chooseRemote(repository), event.reusesClone ?? false);
  }

  async #fetch(options: readonly string[], source: string): Promise<void> {
    if (this.remote === undefined || this.deepening.heal === "never") return;
    notice(`fetching ${source.split(":")[0]} from ${this.remote}`);
    this.fetchError = await fetchQuietly(this.repository, [
      "--no-tags",
      ...options,
      "--",
      this.remote,
      source,
    ]);
  }

  /** The full hash of a commit that the service named, if it can be had. */
  async commit(hash: string): Promise<string | undefined> {
    const find = (): Promise<string | undefined> => findCommit(this.repository, hash);
    // It is usually just below the checkout, and asking for it by name would bring all of its history.
    if (await find() === undefined && !this.#deepened && (await layoutOf(this.repository)).shallow) {
      this.#deepened = true;
      const checkedOut = await findCommit(this.repository, "HEAD");
      if (checkedOut) await this.#fetch([`--deepen=${this.deepening.step}`], checkedOut);
    }
    if (await find() === undefined && /^[0-9a-f]{40,64}$/.test(hash)) await this.#fetch([], hash);
    return await find();
  }

  /** The tip of one of the remote's branches, where "HEAD" is its default one, as far as the clone has it. */
  knownBranch(name: string): Promise<string | undefined> {
    return findCommit(this.repository, this.#trackingRef(name));
  }

  /** The same, fetched if need be. A local branch of that name is the last resort. */
  async branch(name: string): Promise<string | undefined> {
    const source = name === "HEAD" ? name : `refs/heads/${name}`;
    // The name comes from outside, and these would change the meaning of a refspec or a revision.
    if (/[:*~^\s]|@\{/.test(name)) return undefined;
    if (!this.#fetchedBranches.has(name) && (this.mayBeStale || await this.knownBranch(name) === undefined)) {
      this.#fetchedBranches.add(name);
      await this.#fetch(["--force"], `${source}:${this.#trackingRef(name)}`);
    }
    return await this.knownBranch(name) ?? await findCommit(this.repository, `refs/heads/${name}`);
  }

  #trackingRef(name: string): string {
    return `refs/remotes/${this.remote ?? "origin"}/${name}`;
  }

  /** Deepens a shallow clone until `git log ARGS` is whole; with `parents`, until its commits have theirs. */
  complete(args: readonly string[], parents = false): Promise<void> {
    return deepenShallowClone(
      this.repository,
      this.deepening,
      () => findMissingHistory(this.repository, args, parents),
      notice,
    );
  }
}
