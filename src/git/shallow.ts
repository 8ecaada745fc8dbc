// Fetches what a shallow clone lacks.
import { historyAdvice } from "../ci/services.ts";
import { Failure } from "../failure.ts";
import { fetchQuietly } from "./fetch.ts";
import { type Repository, tryGit } from "./git.ts";
import { type MissingHistory, shallowBoundary } from "./missing_history.ts";
import { chooseRemote } from "./remotes.ts";
import { layoutOf } from "./repository.ts";

export interface DeepenOptions {
  readonly heal: "never" | "incremental" | "full";
  /** Commits to fetch at the first try; each later try doubles it. */
  readonly step: number;
  readonly tries: number;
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
export async function deepenShallowClone(
  repository: Repository,
  { heal, step, tries }: DeepenOptions,
  look: () => Promise<MissingHistory | undefined>,
  announce: (line: string) => void,
): Promise<void> {
  if (!(await layoutOf(repository)).shallow) return;
  const attempts = { never: 0, full: 1, incremental: tries }[heal];
  for (let attempt = 0, missingHistory; (missingHistory = await look()) !== undefined; attempt++) {
    const { missing } = missingHistory;
    const refusal = (why: string): Failure =>
      new Failure(
        "state",
        `this is a shallow clone and ${missing}${why}; ` +
          `run "git fetch --unshallow --tags", or ${historyAdvice()}`,
      );
    // With all of history here, what is still unknown is the caller's to report.
    if (!(await layoutOf(repository)).shallow) return;
    if (attempt >= attempts) throw refusal(attempt === 0 ? "" : `, even after fetching ${attempt} times`);

    const remote = await chooseRemote(repository);
    if (remote === undefined) throw refusal(", and it has no remote to fetch from");
    const count = Math.min(step * 2 ** attempt, 2 ** 30);
    announce(
      `shallow clone: fetching ${heal === "full" ? "all history" : `${count} more commits`} from ${remote}`,
    );
    for (
      const refspec of attempt === 0
        ? await refspecsFor(repository, remote, missingHistory.unknown ?? [])
        : []
    ) {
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
