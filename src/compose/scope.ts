// Guesses a commit's scope from the paths that it changes.
import type { Config } from "../config/config.ts";
import { configuredParser } from "../config/parser.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { readLog } from "../git/log.ts";
import { findCommit } from "../git/repository.ts";
import { scopesOf } from "../grammar/commit.ts";
import { packageScopes } from "../project/scopes/package_scopes.ts";

/** Folders that hold the parts of a project, and name none. */
const CONTAINERS =
  /^(?:src|lib|libs|source|packages|apps|crates|modules|services|internal|pkg|cmd|tests?|@.*)$/;

const RECENT_COMMITS = 200;

/** The name that more than half of the voters gave. */
function majority(votes: readonly (string | undefined)[]): string | undefined {
  const counts = new Map<string | undefined, number>();
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].find(([, count]) => count * 2 > votes.length)?.[0];
}

/** Gives the innermost package around a path. */
async function packageFinder(
  repository: Repository,
  config: Config,
): Promise<(path: string) => string | undefined> {
  // A suggestion is not worth failing for, as it would over a broken manifest.
  const packages = await packageScopes(repository, config).catch((error) => {
    if (error instanceof Failure) return [];
    throw error;
  });
  const deepestFirst = packages.sort((a, b) => b.path.length - a.path.length)
    .map(({ names, path }) => ({ name: names[0], folder: `${path.replace(/^\.\/|\/$/g, "")}/` }));
  return (path) => deepestFirst.find(({ folder }) => path.startsWith(folder))?.name;
}

function namedIn(path: string, scopes: readonly string[]): string | undefined {
  const names = path.toLowerCase().replace(/\.[^/]*$/, "").split("/");
  return names.map((name) => scopes.find((scope) => scope.toLowerCase() === name)).find(Boolean);
}

/** The scope of each recent commit that had one and changed any of the paths. */
async function earlierScopes(
  repository: Repository,
  config: Config,
  paths: readonly string[],
): Promise<string[]> {
  const head = await findCommit(repository, "HEAD");
  if (head === undefined) return [];
  const parse = await configuredParser(config);
  const [wanted, found] = [new Set(paths), [] as string[]];
  const request = {
    args: [`--max-count=${RECENT_COMMITS}`, "--no-merges", head, "--"],
    diff: { depth: "names", probes: [] },
  } as const;
  await readLog(repository, request, ({ message, change }) => {
    if (change?.files.some(({ path }) => wanted.has(path))) {
      found.push(...scopesOf(parse(message, 1)).map(({ text }) => text));
    }
  });
  return found;
}

/**
 * In order of trust: the package that holds the paths, an allowed scope that they name, the scope that they
 * had before, and their top folder.
 */
export async function suggestScope(
  repository: Repository,
  config: Config,
  allowed: readonly string[],
  paths: readonly string[],
): Promise<string | undefined> {
  const permitted = (scope: string | undefined): string | undefined =>
    allowed.length === 0 ? scope : allowed.find((known) => known.toLowerCase() === scope?.toLowerCase());
  const byPath = (guess: (path: string) => string | undefined): string | undefined =>
    permitted(majority(paths.map(guess)));
  return byPath(await packageFinder(repository, config)) ?? byPath((path) => namedIn(path, allowed)) ??
    permitted(majority(await earlierScopes(repository, config, paths))) ??
    byPath((path) =>
      path.split("/").slice(0, -1).find((name) => !CONTAINERS.test(name) && /^\w[^(),]*$/.test(name))
    );
}
