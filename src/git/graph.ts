/**
 * Ancestry, with each commit known by a small number. Git's own `A..B` stops walking by commit dates, and so
 * is wrong where clocks were; nothing here looks at a date.
 */
export class Graph {
  readonly shas: string[] = [];
  readonly parents: (readonly number[])[] = [];
  readonly #numbers = new Map<string, number>();
  #byStart: Map<string, number[]> | undefined;

  /** Commits may come in any order. Returns the commit's number. */
  add(sha: string, parents: readonly string[]): number {
    const commit = this.#number(sha);
    this.parents[commit] = parents.map((parent) => this.#number(parent));
    return commit;
  }

  #number(sha: string): number {
    const last = this.shas.length - 1;
    // A log mostly goes on with the parent that it has just named.
    if (this.shas[last] === sha) return last;
    const known = this.#numbers.get(sha);
    if (known !== undefined) return known;
    this.#numbers.set(sha, last + 1);
    this.shas.push(sha);
    this.parents.push([]);
    return last + 1;
  }

  /** The commit with this hash, or the only one whose hash starts with these 7 or more digits. */
  find(sha: string): number | undefined {
    if (sha.length >= this.shas[0].length) return this.#numbers.get(sha);
    if (this.#byStart === undefined) {
      const byStart = this.#byStart = new Map<string, number[]>();
      this.shas.forEach((full, commit) => {
        const start = full.slice(0, 7);
        byStart.set(start, [...byStart.get(start) ?? [], commit]);
      });
    }
    const found = this.#byStart.get(sha.slice(0, 7))?.filter((commit) => this.shas[commit].startsWith(sha));
    return found?.length === 1 ? found[0] : undefined;
  }

  /** A flag for each commit, set for the given one and its ancestors. */
  reach(tip?: number): Uint8Array {
    const seen = new Uint8Array(this.shas.length);
    if (tip !== undefined) this.walk(tip, seen);
    return seen;
  }

  /** The tip and its ancestors that are not yet `seen`, parents before children. Marks them as seen. */
  walk(tip: number, seen: Uint8Array): number[] {
    const order: number[] = [];
    // A negative number stands for a commit whose parents are done.
    const stack = [tip];
    for (let commit; (commit = stack.pop()) !== undefined;) {
      if (commit < 0) order.push(~commit);
      if (commit < 0 || seen[commit]) continue;
      seen[commit] = 1;
      stack.push(~commit);
      const parents = this.parents[commit];
      for (let index = parents.length - 1; index >= 0; index--) stack.push(parents[index]);
    }
    return order;
  }

  /** The commits of `base..tip`, parents before children. */
  between(base: number | undefined, tip: number): number[] {
    return this.walk(tip, this.reach(base));
  }
}
