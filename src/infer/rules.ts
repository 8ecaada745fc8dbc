// Reads a project's habits from its messages, and states them as rules.
import { type Commit, footersNamed, scopesOf } from "../grammar/commit.ts";
import { CUSTOMARY_TYPES } from "../grammar/header.ts";
import { findRule } from "../rules/catalogue.ts";

/** What at least this share of the messages do is the project's rule; the rest are slips. */
const HABIT = 0.95;

/** With fewer messages, that none lacks a thing does not show that it is required. */
const ENOUGH = 10;

const MOST_TYPES = 30;
const MOST_SCOPES = 40;
const LINE_LIMITS = [72, 80, 100, 120];

type Rules = Record<string, unknown>;

/** The share of the commits that a rule accepts, by running it. */
async function shareKeeping(
  commits: readonly Commit[],
  rule: string,
  value: unknown,
  negated = false,
): Promise<number> {
  const inspect = await findRule(rule)!.build(value, negated);
  const keeping = commits.filter((commit) => {
    let keeps = true;
    inspect(commit, () => keeps = false, { message: commit.text });
    return keeps;
  });
  return commits.length === 0 ? 1 : keeping.length / commits.length;
}

/** The words that were used more than once, and not as a rarity. */
function regulars(words: readonly string[], rarity: number): string[] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= Math.max(2, words.length * rarity)).map(([word]) => word)
    .sort();
}

async function typeRules(commits: readonly Commit[]): Promise<Rules> {
  const used = regulars(commits.map(({ type }) => type!.text.toLowerCase()), 0.005);
  const own = used.filter((type) => !CUSTOMARY_TYPES.includes(type));
  const types = [...CUSTOMARY_TYPES, ...own].sort();
  // Where the type is a path or a component, as in Go, new ones keep coming and no list would hold.
  const open = new Set(commits.map(({ type }) => type!.text.toLowerCase())).size > MOST_TYPES &&
    await shareKeeping(commits, "type-enum", types) < HABIT;
  const paths = commits.filter(({ type }) => type!.text.includes("/")).length > commits.length / 5;
  return {
    "type-enum": open || paths ? "off" : own.length > 0 ? types : undefined,
    "type-case": await firstHabit(
      commits,
      "type-case",
      ["lower-case", "upper-case", "sentence-case"],
      "lower-case",
    ),
  };
}

async function scopeRules(commits: readonly Commit[]): Promise<Rules> {
  const scoped = commits.filter(({ scope }) => scope !== undefined);
  if (scoped.length < ENOUGH) return {};
  const scopes = regulars(
    scoped.flatMap((commit) => scopesOf(commit).map(({ text }) => text.toLowerCase())),
    0,
  );
  const closed = scopes.length > 0 && scopes.length <= MOST_SCOPES &&
    await shareKeeping(scoped, "scope-enum", scopes) >= HABIT;
  return {
    "scope-enum": closed ? scopes : undefined,
    "scope-empty": scoped.length / commits.length >= HABIT ? "never" : undefined,
  };
}

/** The first value that is a habit, or "off"; undefined where that is what `recommended` says already. */
async function firstHabit<T>(
  commits: readonly Commit[],
  rule: string,
  values: readonly T[],
  usual: T,
): Promise<unknown> {
  for (const value of values) {
    const share = await shareKeeping(commits, rule, typeof value === "string" ? [value] : value);
    if (share >= HABIT) return value === usual ? undefined : value;
  }
  return "off";
}

async function fullStopRule(commits: readonly Commit[]): Promise<string | undefined> {
  const without = await shareKeeping(commits, "description-full-stop", ".", true);
  return without >= HABIT ? undefined : without <= 1 - HABIT ? "always" : "off";
}

/** A tighter limit than the usual one needs enough examples. */
function lengthRule(commits: readonly Commit[], rule: string): Promise<unknown> {
  return firstHabit(
    commits,
    rule,
    LINE_LIMITS.filter((limit) => limit >= 100 || commits.length >= ENOUGH),
    100,
  );
}

/** The rules in which well-formed commits differ from the preset `recommended`. */
export async function inferRules(commits: readonly Commit[]): Promise<Rules> {
  const signed = commits.filter((commit) => footersNamed(commit, "Signed-off-by").length > 0);
  const prefixed = commits.filter(({ prefix }) => prefix !== undefined);
  const rules = {
    "prefix-empty": prefixed.length >= ENOUGH && prefixed.length / commits.length >= HABIT
      ? "never"
      : undefined,
    ...await typeRules(commits),
    ...await scopeRules(commits),
    "description-case": await firstHabit(
      commits,
      "description-case",
      ["uncapitalised", "sentence-case"],
      "uncapitalised",
    ),
    "description-full-stop": await fullStopRule(commits),
    "header-max-length": await lengthRule(commits, "header-max-length"),
    "body-max-line-length": await lengthRule(commits.filter(({ body }) => body), "body-max-line-length"),
    "footer-max-line-length": await firstHabit(
      commits.filter(({ footers }) => footers[0]),
      "footer-max-line-length",
      [100, 120],
      100,
    ),
    "signed-off-by": signed.length >= ENOUGH && signed.length / commits.length >= HABIT
      ? "always"
      : undefined,
  };
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== undefined));
}
