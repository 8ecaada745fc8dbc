// Rules for `release.bumps` and `release.bumps-before-1` that might explain the versions of the real releases.
import type { Bump } from "../../grammar/commit.ts";
import { groupBy } from "../../group_by.ts";
import type { ChangeEntry } from "../../history/commit.ts";
import { coreOf, isOneBumpAbove } from "../../project/version.ts";
import { bumpsAfter, highestBump, isHigherBump, stepBetween } from "../../release/decide/bumps.ts";
import { changesSinceLast } from "../../release/decide/changes.ts";
import type { Replay } from "../../release/replay/replay.ts";
import { firstFew } from "../../text/wording.ts";
import type { ProposedSetting } from "./choices.ts";
import type { Proposer } from "./file_habits.ts";

/** A rule that would explain one release. */
interface Explanation {
  readonly table: "bumps" | "bumps-before-1";
  readonly key: string;
  readonly bump: Bump;
  readonly tag: string;
  /** It is about the last commit before the tag, or the one that decided the version. */
  readonly isLikely: boolean;
}

const MOST_TRIED = 3;
const PLAIN_WORD = /^[^\s()*,]+$/;

const typeKey = ({ breaking, type }: ChangeEntry): string => breaking ? "breaking" : type;

function scopeKeys(change: ChangeEntry, type = typeKey(change)): string[] {
  return PLAIN_WORD.test(change.scope ?? "") ? [`${type}(${change.scope!.toLowerCase()})`] : [];
}

/** For a release that no commit called for. The narrow keys come first, since they are the safer rules. */
function explainRelease(tag: string, changes: readonly ChangeEntry[]): Explanation[] {
  return changes.flatMap((change) =>
    [...scopeKeys(change), typeKey(change), "*"].map((key): Explanation => (
      { table: "bumps", key, bump: "patch", tag, isLikely: key !== "*" && change === changes.at(-1) }
    ))
  );
}

function explanationsOf({ release, plan }: Replay): Explanation[] {
  return release.tags.flatMap(([{ path }, { name: tag, version }]): Explanation[] => {
    const decision = plan?.decisions.find(({ state }) => state.pkg.path === path);
    if (decision === undefined || decision.requested) return [];
    const { state, from, pre } = decision;
    if (decision.version === undefined) {
      // The rules for it raise the patch, so they explain no other release.
      return version.patch > 0 || pre !== undefined
        ? explainRelease(tag, changesSinceLast(state, pre).changes)
        : [];
    }
    if (from === undefined || state.preReleases.length > 0 || !isOneBumpAbove(coreOf(version), from)) {
      return [];
    }
    const [step, bumpOf] = [stepBetween(from, version), bumpsAfter(state.pkg, from)];
    const { changes } = state.sinceBase;
    const called = highestBump(changes.map(bumpOf));
    const table = from.major === 0 ? "bumps-before-1" : "bumps";
    if (called === step || called === "none") return [];
    const deciding = changes.filter((change) => bumpOf(change) === called);
    const strongest = deciding.find(({ breaking }) => breaking) ?? deciding[0];
    const byType: Explanation = { table, key: typeKey(strongest), bump: step, tag, isLikely: true };
    // Going to 1.0.0 is a decision, and no rule.
    if (isHigherBump(step, called)) return step === "major" && from.major === 0 ? [] : [byType];
    const scopes = new Set(deciding.map((change) => scopeKeys(change, "*")[0]));
    const byScope = scopes.size === 1 && !scopes.has(undefined!) ? [...scopes] : [];
    return [
      byType,
      ...byScope.map((key): Explanation => ({ table: "bumps", key, bump: "none", tag, isLikely: true })),
    ];
  });
}

function describe({ table, key, bump }: Explanation, tags: readonly string[]): string {
  let what = key === "breaking" ? "a breaking change" : `"${key}"`;
  if (key === "*") what = "any commit";
  const effect = bump === "none" ? "raised nothing" : `raised the ${bump}`;
  const sentence = `${table === "bumps" ? "" : "on 0.x, "}${what} ${effect} in ${firstFew(tags)}.`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}

/** One odd release is an exception and no rule, but for a feature on 0.x: there, a patch is the rule of many tools. */
export const bumpHabits: Proposer = (_, replays) => {
  const byRule = groupBy(
    replays.flatMap(explanationsOf),
    ({ table, key, bump }) => `${table} ${key} ${bump}`,
  );
  const rules = [...byRule.values()].map((all) => ({
    rule: all[0],
    tags: [...new Set(all.map(({ tag }) => tag))],
    likely: all.filter(({ isLikely }) => isLikely).length,
  }));
  const supported = rules.filter(({ rule, tags, likely }) =>
    (tags.length > 1 && (likely > 0 || rule.key === "*")) ||
    (rule.table === "bumps-before-1" && rule.key === "feat")
  );
  const isScoped = ({ rule }: typeof rules[number]): number => Number(rule.key.includes("("));
  const isWildcard = ({ rule }: typeof rules[number]): number => Number(rule.key === "*");
  supported.sort((a, b) =>
    b.likely - a.likely || isWildcard(a) - isWildcard(b) || isScoped(b) - isScoped(a) ||
    b.tags.length - a.tags.length
  );
  return supported.slice(0, MOST_TRIED).map((
    { rule, tags },
  ): ProposedSetting[] => [{
    section: "release",
    key: rule.table,
    value: { [rule.key]: rule.bump },
    why: describe(rule, tags),
  }]);
};
