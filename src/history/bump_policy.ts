// Which part of the version each change bumps, and the matching of keys that `release.bumps` and `changelog.sections` share.
import { cached } from "../cached.ts";
import type { Bump } from "../grammar/commit.ts";

/** What a key can say about a change. */
export interface ChangeKind {
  /** In lower case. */
  readonly type: string;
  readonly scope: string | null;
  readonly breaking: boolean;
}

/** Gives the value for each of a change's scopes, or one value if it has none; undefined where no key matches. */
type KeyMatcher<T> = (change: ChangeKind) => readonly (T | undefined)[];

/** Whether a text is these pieces in order, with anything between them. */
export function matchesPieces(text: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.startsWith(first) && text.slice(at).endsWith(last);
}

/** How specific a key's scope is. `pieces` are the parts between its "*"s. */
function scopeRank(pieces: readonly string[] | undefined): number {
  if (pieces === undefined) return 0;
  return pieces.length === 1 ? Infinity : 1 + pieces.join("").length;
}

/**
 * The most specific key wins: "type(scope)", "*(scope)", "type", then "*". A "*" inside a scope stands for any
 * text, and such a key comes after those with an exact scope, the longer first. The type of a breaking change is
 * "breaking", which "*" does not match: a rule for dependencies must not turn a break into a patch. Only a key
 * that ends in "!", as "chore(deps)!" does, is for the breaking changes of one type.
 */
export function keyMatcher<T>(table: Readonly<Record<string, T>>): KeyMatcher<T> {
  const rules = Object.entries(table).map(([key, value]) => {
    const [type, scope] = key.toLowerCase().replace(/!$/, "").split(/[()]/) as [string, string?];
    const pieces = scope?.split("*");
    const isGeneral = type === "*" || type === "breaking";
    return { type, isBreaking: key.endsWith("!"), isGeneral, pieces, rank: scopeRank(pieces), value };
  });
  rules.sort((a, b) =>
    b.rank - a.rank || Number(a.isGeneral) - Number(b.isGeneral) ||
    Number(a.type === "*") - Number(b.type === "*")
  );
  const hasScopes = rules.some(({ pieces }) => pieces);

  function matchingValue({ type, breaking }: ChangeKind, scope: string | undefined): T | undefined {
    return rules.find((rule) => {
      const fitsType = breaking
        ? rule.type === (rule.isBreaking ? type : "breaking")
        : !rule.isBreaking && (rule.type === type || rule.type === "*");
      return fitsType && (!rule.pieces || (scope !== undefined && matchesPieces(scope, rule.pieces)));
    })?.value;
  }

  // This runs for every commit, and most tables have only types.
  const byType = new Map<string, readonly (T | undefined)[]>();
  return (change) => {
    if (hasScopes && change.scope !== null) {
      return change.scope.toLowerCase().split(",").map((scope) => matchingValue(change, scope.trim()));
    }
    const key = change.breaking ? `${change.type}!` : change.type;
    return cached(byType, key, () => [matchingValue(change, undefined)]);
  };
}

/** `otherwise` is for a change that no key matches. */
export type BumpPolicy = (change: ChangeKind, otherwise?: Bump) => Bump;

/** A revert has no value of its own, since it depends on what it undoes. */
const CONVENTION = {
  breaking: "major",
  feat: "minor",
  fix: "patch",
  perf: "patch",
  revert: undefined,
} as const;
const HIGHEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];

type Bumps = Readonly<Record<string, Bump>>;

/** A change with several scopes gets the highest of their bumps. */
export function bumpPolicy(bumps: Bumps): BumpPolicy {
  // A scope that releases nothing does not release its breaking changes either.
  const silenced = Object.keys(bumps).filter((key) => key.startsWith("*(") && bumps[key] === "none")
    .map((key) => [key.replace("*", "breaking"), "none"]);
  const match = keyMatcher<Bump | undefined>({ ...CONVENTION, ...Object.fromEntries(silenced), ...bumps });
  return (change, otherwise = "none") => {
    const found = match(change);
    if (found.length === 1) return found[0] ?? otherwise;
    return HIGHEST_FIRST.find((bump) => found.some((each = otherwise) => each === bump)) ?? otherwise;
  };
}

/** A change's bump on 0.x, given its bump from 1.0.0 on. Leaving 0.x is a decision, so by default a break is a minor. */
export function bumpPolicyBefore1(bumps: Bumps, before1: Bumps): (change: ChangeKind, later: Bump) => Bump {
  const matchBefore1 = keyMatcher(before1);
  const bumpOf = bumpPolicy({ ...bumps, ...before1 });
  return (change, later) => {
    if (later !== "none" && matchBefore1(change).some(Boolean)) return bumpOf(change);
    return later === "major" ? "minor" : later;
  };
}

/** The types that the keys of a table name. */
export function typesInKeys(table: object): string[] {
  return Object.keys(table).map((key) => key.split(/[(!]/)[0]).filter((type) => type !== "*");
}
