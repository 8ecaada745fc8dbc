// Which branch is the default one, on each remote and in this repository.
import { gitLines, type Repository, tryGit } from "./git.ts";
import { promptlessEnvironment } from "./fetch.ts";
import { gitSettings } from "./repository.ts";

const USUAL_NAMES = ["main", "master", "trunk"];
const ASK_TIMEOUT = 5000;

export interface BranchTip {
  /** "main", or "origin/main" for a remote's. */
  readonly name: string;
  readonly sha: string;
}

export interface DefaultBranches {
  /** As they were last fetched. */
  readonly remote: readonly BranchTip[];
  /** The local branches of the same names or, with no remote's to go by, of the usual names. */
  readonly local: readonly BranchTip[];
}

/** The branch that a remote's HEAD names; undefined if it does not answer soon. */
async function askRemote(repository: Repository, remote: string): Promise<string | undefined> {
  const options = { env: await promptlessEnvironment(repository), timeout: ASK_TIMEOUT };
  const { stdout } = await tryGit(repository, ["ls-remote", "--symref", "--", remote, "HEAD"], options);
  return /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(stdout)?.[1];
}

/**
 * A clone records its remote's default branch, but "git remote add" does not. Such a remote is asked, unless
 * all that it has beside the `current` branch has a usual name. With `offline` it is never asked, and if none of its
 * branches has a usual name, each counts as the default.
 */
export async function defaultBranches(
  repository: Repository,
  current: string,
  { offline = false } = {},
): Promise<DefaultBranches> {
  const [remotes, configured, lines] = await Promise.all([
    gitLines(repository, ["remote"]),
    gitSettings(repository, "^init\\.defaultbranch$"),
    gitLines(repository, [
      "for-each-ref",
      "--format=%(refname) %(objectname) %(symref)",
      "refs/heads/",
      "refs/remotes/",
    ]),
  ]);
  const refs = lines.map((line) => line.split(" "));
  const usual = [...USUAL_NAMES, ...configured.map(([, name]) => name)];
  const below = (prefix: string) =>
    refs.filter(([ref]) => ref.startsWith(prefix)).map(([ref, sha, target]) => ({
      name: ref.slice(prefix.length),
      sha,
      target: target.slice(prefix.length),
    }));

  const found = await Promise.all(remotes.map(async (remote) => {
    const branches = below(`refs/remotes/${remote}/`);
    const guesses = branches.filter(({ name }) => usual.includes(name));
    const inDoubt = branches.some(({ name }) =>
      !usual.includes(name) && (name !== current || guesses.length === 0)
    );
    const head = branches.find(({ name }) => name === "HEAD")?.target ||
      (inDoubt && !offline ? await askRemote(repository, remote) : undefined);
    const likely = offline && guesses.length === 0 ? branches : guesses;
    return (head ? branches.filter(({ name }) => name === head) : likely).map((branch) => ({
      ...branch,
      remote,
    }));
  }));
  const names = found.flat().map(({ name }) => name);
  return {
    remote: found.flat().map(({ remote, name, sha }) => ({ name: `${remote}/${name}`, sha })),
    local: below("refs/heads/").filter(({ name }) => (names.length > 0 ? names : usual).includes(name)),
  };
}
