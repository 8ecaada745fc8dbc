// The people behind a release: names only, and no bots.
import { cached } from "../cached.ts";
import { type Person, readAuthors } from "../git/authors.ts";
import { isAgentAddress } from "../grammar/agents.ts";
import { correctionFinder } from "../history/corrections.ts";
import type { History } from "../history/history.ts";

/** By a commit's hash, its author and then its co-authors. */
export type Authors = ReadonlyMap<string, readonly Person[]>;

const BOT_NAME =
  /\[bot\]|(?:^|[\s_.-])(?:ro)?bot$|^(?:(?:dependa|depfu|renovate|snyk|all-?contributors|semantic-release|release-plz|greenkeeper|pre-commit-ci|img|weblate|crowdin)-?(?:bot)?|github[ -]actions?|copilot|gitlab[ -]ci|azure pipelines|bitbucket[ -]pipelines|jenkins)$/i;
const BOT_ADDRESS = /\[bot\]@|(?:^|[_.+-])bot(?:_\w+)?@|^actions?@github\.com$/i;

function isBot(name: string, address: string): boolean {
  return BOT_NAME.test(name) || BOT_ADDRESS.test(address) || isAgentAddress(address);
}

/** Some people put their address where their name belongs. */
export function displayName({ name }: Person): string {
  return name.replace(/\S+@\S+\.\S+/g, "").replace(/\s+/g, " ").trim();
}

const authorsByHistory = new WeakMap<object, Promise<Authors>>();

/** One run of git serves every package. */
export function readHistoryAuthors({ repository, graph, parsed, settings }: History): Promise<Authors> {
  return cached(
    authorsByHistory,
    parsed,
    () => readAuthors(repository, graph.shas, correctionFinder(settings)),
  );
}

/** Each person once, in alphabetical order. Merging and releasing are not counted as contributions. */
export function contributorsTo(
  { graph, parsed }: History,
  commits: readonly number[],
  authors: Authors,
): string[] {
  const names = new Map<string, string>();
  const addresses = new Set<string>();
  for (const commit of commits) {
    const { merge, hidden, isRelease } = parsed[commit];
    if (merge || hidden || isRelease) continue;
    for (const person of authors.get(graph.shas[commit]) ?? []) {
      const name = displayName(person);
      const address = person.email.toLowerCase();
      if (name === "" || isBot(name, address)) continue;
      const key = name.normalize("NFD").toLowerCase();
      if (!names.has(key) && !addresses.has(address)) names.set(key, name);
      if (address !== "") addresses.add(address);
    }
  }
  // Not by locale, so that every machine writes the same bytes.
  return [...names].sort(([a], [b]) => a < b ? -1 : 1).map(([, name]) => name);
}
