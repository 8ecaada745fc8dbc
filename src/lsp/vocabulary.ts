// The scopes, footer tokens and people that completion offers, from the config, the index and recent history.
import { effectiveSettings, headerChoicesOf } from "../compose/choices.ts";
import { suggestScope } from "../compose/scope.ts";
import { Failure } from "../failure.ts";
import { readLog } from "../git/log.ts";
import { findCommit } from "../git/repository.ts";
import { nextAuthor, stagedChange } from "../git/staged.ts";
import { scopesOf } from "../grammar/commit.ts";
import { dirname } from "../host/paths.ts";
import { packageScopes } from "../project/scopes/package_scopes.ts";
import type { LintInput } from "../rules/rule.ts";
import type { Setup } from "../setup/setup.ts";

const RECENT_COMMITS = 1000;
/** Each guess may read the log. */
const MOST_PATHS = 6;

const PERSON = /^[^<>\n]+ <([^<>\s]+)>$/;

export const TOKEN_MEANINGS: ReadonlyMap<string, string> = new Map(Object.entries({
  "BREAKING CHANGE": "what breaks for users",
  Refs: "a related issue or commit",
  Closes: "an issue that this resolves",
  Fixes: "a bug that this resolves",
  "Co-authored-by": "another author",
  "Reviewed-by": "a reviewer",
  "Signed-off-by": "certifies the right to contribute this",
  "Release-As": "the version of the next release",
}));

/** Each list has the likeliest first. */
export interface Vocabulary {
  readonly stagedScopes: readonly string[];
  readonly otherScopes: readonly string[];
  readonly tokens: readonly string[];
  /** Each as `Name <address>`, without the author. */
  readonly people: readonly string[];
  readonly author: string | undefined;
}

/** The distinct words, the commonest first. Of those with the same key, the first spelling stands. */
function byFrequency(words: readonly string[], keyOf = (word: string) => word.toLowerCase()): string[] {
  const counts = new Map<string, { word: string; count: number }>();
  for (const word of words) {
    const entry = counts.get(keyOf(word)) ?? { word, count: 0 };
    counts.set(keyOf(word), entry);
    entry.count++;
  }
  return [...counts.values()].sort((a, b) => b.count - a.count).map(({ word }) => word);
}

export function addressOf(person: string): string {
  return (PERSON.exec(person)?.[1] ?? person).toLowerCase();
}

async function readRecentCommits(
  { repository, policy }: Setup,
): Promise<Record<"scopes" | "tokens" | "people", string[]>> {
  const [scopes, tokens, people]: string[][] = [[], [], []];
  const head = await findCommit(repository, "HEAD");
  if (head === undefined) return { scopes, tokens, people };
  const request = { args: [`--max-count=${RECENT_COMMITS}`, head, "--"], fields: ["%aN <%aE>"] };
  await readLog(repository, request, ({ message, fields: [author] }) => {
    const commit = policy.parse(message);
    scopes.push(...scopesOf(commit).map(({ text }) => text));
    tokens.push(...commit.footers.map(({ token }) => token.text));
    people.push(author, ...commit.footers.map(({ value }) => value.text));
  });
  return {
    scopes,
    tokens,
    people: people.filter((person) => PERSON.test(person) && !person.includes("[bot]")),
  };
}

/** The scope of most staged paths, and then the scopes of single ones, taken from different folders first. */
async function readStagedScopes(
  { repository, config }: Setup,
  allowed: readonly string[],
): Promise<string[]> {
  const paths =
    (await stagedChange(repository, { depth: "names", probes: [] }))?.files.map(({ path }) => path) ?? [];
  if (paths.length === 0) return [];
  const samples = new Set([...new Map(paths.map((path) => [dirname(path), path])).values(), ...paths]);
  const groups = [paths, ...paths.length > 1 ? [...samples].slice(0, MOST_PATHS).map((path) => [path]) : []];
  const guesses = await Promise.all(groups.map((group) => suggestScope(repository, config, allowed, group)));
  return [...new Set(guesses)].filter((scope) => scope !== undefined);
}

/** None if a manifest is broken, which is no reason to offer nothing. */
async function packageNames({ repository, config }: Setup): Promise<string[]> {
  try {
    return (await packageScopes(repository, config)).map(({ names }) => names[0]);
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}

export async function loadVocabulary(
  setup: Setup,
  facts: Omit<LintInput, "message">,
  inRepository: boolean,
): Promise<Vocabulary> {
  const { repository } = setup;
  const input = { ...facts, message: "" };
  const [choices, settings] = await Promise.all([
    headerChoicesOf(setup, input),
    effectiveSettings(setup, input),
  ]);
  const [history, staged, author] = inRepository
    ? await Promise.all([
      readRecentCommits(setup),
      readStagedScopes(setup, choices.scopes),
      nextAuthor(repository),
    ])
    : [{ scopes: [], tokens: [], people: [] }, [], undefined];
  const listed = (rule: string, negated: boolean): string[] => {
    const setting = settings.get(rule);
    const applies = setting?.off === false && Boolean(setting.negated) === negated;
    return applies ? [setting.value as string[]].flat().map((token) => token.replace(/: ?$/, "")) : [];
  };

  const scopes = choices.scopes.length > 0
    ? choices.scopes
    : [...new Set([...byFrequency(history.scopes), ...inRepository ? await packageNames(setup) : []])];
  const allowed = listed("footer-token-enum", false);
  const refused = [...listed("footer-token-enum", true), ...listed("trailer-exists", true)].map((token) =>
    token.toLowerCase()
  );
  const offered = allowed.length > 0 ? allowed : [...TOKEN_MEANINGS.keys(), ...byFrequency(history.tokens)];
  const tokens = [...listed("trailer-exists", false), ...offered];
  return {
    stagedScopes: staged,
    otherScopes: scopes,
    tokens: tokens.filter((token, index) =>
      !refused.includes(token.toLowerCase()) &&
      index === tokens.findIndex((each) => each.toLowerCase() === token.toLowerCase())
    ),
    people: byFrequency(history.people, addressOf).filter((person) =>
      addressOf(person) !== addressOf(author ?? "")
    ),
    author,
  };
}
