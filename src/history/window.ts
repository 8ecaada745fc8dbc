// Reads only the part of the log that follows the last releases.
//
// The log is read down to a floor: a common ancestor of the commits that the caller starts after. Git ends such
// a walk by commit dates, and a branch may have forked below the floor, so the result is then checked. Ancestry
// is exact among the floor's descendants, and the floor is lowered until every new commit is one of them.
import { commonAncestor } from "../git/ancestry.ts";
import type { ChangedFile, DiffRequest } from "../git/change.ts";
import { firstParentChanges } from "../git/commit_facts.ts";
import type { Repository } from "../git/git.ts";
import { Graph } from "../git/graph.ts";
import { readLog } from "../git/log.ts";
import { findCommit } from "../git/repository.ts";
import { gitHas } from "../git/version.ts";
import type { CommitReader, ParsedCommit } from "./commit.ts";

const NAMES: DiffRequest = { depth: "names", probes: [] };
/** After this many, reading everything is as quick as going on. */
const MAX_FLOORS = 4;
const MAX_LOOKUPS = 16;

export class LogWindow {
  readonly graph: Graph = new Graph();
  /** Commits at the window's edge, which are known only as parents, are missing here. */
  readonly parsed: ParsedCommit[] = [];
  readonly changes: (readonly ChangedFile[])[] = [];
  readonly #lookedUp = new Set<string>();

  constructor(
    private readonly repository: Repository,
    private readonly reader: CommitReader,
    private readonly withFiles: boolean,
  ) {}

  /** Reads what the tips reach: all of it, or at least what follows each of the commits in `after`. */
  async read(tips: readonly string[], after: readonly string[] | undefined): Promise<void> {
    const { repository } = this;
    if (after === undefined) return await this.#extend(tips, undefined);
    // The floor must be below both ends of a range, since `--to` may be older than `--from`.
    let floor = await commonAncestor(repository, tips.length > 1 ? [...after, ...tips] : after);
    await this.#extend(tips, floor);
    for (let floors = 1; floor !== undefined; floors++) {
      const needed = await this.#neededBelow(floor, tips[0], after);
      if (needed?.length === 0) return;
      const previous: string = floor;
      floor = needed && floors < MAX_FLOORS
        ? await commonAncestor(repository, [floor, ...needed])
        : undefined;
      if (floor !== previous) await this.#extend([previous], floor);
    }
  }

  async #extend(tips: readonly string[], floor: string | undefined): Promise<void> {
    const { graph, parsed, changes, reader } = this;
    if (floor !== undefined && (graph.shas.length === 0 || graph.find(floor) === undefined)) {
      graph.add(floor, []);
    }
    const diffsMergesSeparately = this.withFiles && !await gitHas("diffMerges");
    const diffs = this.withFiles ? ["--no-renames"] : [];
    if (this.withFiles && !diffsMergesSeparately) diffs.push("--diff-merges=first-parent");
    const args = [...diffs, ...tips, ...floor === undefined ? [] : [`^${floor}`], "--"];
    const merges: string[] = [];
    await readLog(this.repository, { args, diff: this.withFiles ? NAMES : undefined }, (entry) => {
      const commit = graph.add(entry.sha, entry.parents);
      parsed[commit] = reader(entry.sha, entry.message, entry.parents.length);
      if (entry.change) changes[commit] = entry.change.files;
      if (diffsMergesSeparately && entry.parents.length > 1) merges.push(entry.sha);
    });
    for (const [sha, change] of await firstParentChanges(this.repository, merges, NAMES, diffs)) {
      if (change) changes[graph.find(sha)!] = change.files;
    }
  }

  /** The commits that the floor must go down to; undefined if only the whole history will do. */
  async #neededBelow(floor: string, tip: string, after: readonly string[]): Promise<string[] | undefined> {
    const { graph, parsed } = this;
    const top = graph.find(tip)!;
    const isAboveFloor = graph.descendants(graph.find(floor)!, graph.between(undefined, top));
    const needsReading = new Set<number>();
    for (const sha of new Set(after)) {
      for (const commit of graph.between(graph.find(sha), top)) needsReading.add(commit);
    }

    const needed: string[] = [];
    // What a revert or a cherry-pick names is read too. Its other copies and reverts were all made after it.
    for (const commit of needsReading) {
      const { revert, pickedFrom } = parsed[commit] ?? {};
      // A forge's revert names a title or a pull request, which may be anywhere in the history.
      if (revert?.shas.length === 0) return undefined;
      for (const sha of [...revert?.shas ?? [], ...pickedFrom === undefined ? [] : [pickedFrom]]) {
        const named = graph.find(sha);
        if (named !== undefined && isAboveFloor[named]) {
          // A merge stands for all that it brought in.
          for (const each of graph.between(graph.parents[named][0], named)) needsReading.add(each);
        } else if (!this.#lookedUp.has(sha)) {
          const parent = this.#lookedUp.size < MAX_LOOKUPS && await findCommit(this.repository, `${sha}^`);
          // After a rebase the hash is unknown, and the target is looked for by its title.
          if (!parent) return undefined;
          this.#lookedUp.add(sha);
          needed.push(parent);
        }
      }
    }

    // A branch that forked below the floor takes the floor down to its fork.
    for (const commit of needsReading) {
      if (isAboveFloor[commit]) continue;
      const parents = graph.parents[commit];
      const wasRead = parsed[commit] !== undefined;
      // Wrong clocks made git list all down to the root, or an unrelated history was merged in.
      if (wasRead && parents.length === 0) return undefined;
      const edge = wasRead ? parents.filter((parent) => !needsReading.has(parent)) : [commit];
      needed.push(...edge.map((each) => graph.shas[each]));
    }

    return needed;
  }
}
