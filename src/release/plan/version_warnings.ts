// What a person should know about how each version came about.
import { bumpPolicy } from "../../history/bump_policy.ts";
import type { VersionSetting } from "../../project/package.ts";
import { isStable } from "../../project/version.ts";
import { describeConflict, packageFlag } from "../conflicts.ts";
import { bumpsAfter, highestBump } from "../decide/bumps.ts";
import type { Decision } from "../decide/decide.ts";
import { currentRelease } from "../state/package_state.ts";
import type { ReleaseState } from "../state/state.ts";

const conventionalBump = bumpPolicy({});

/** The settings without which the decision would have been another. */
function decidingSettings({ state, version, from, reason, requested, pre }: Decision): VersionSetting[] {
  if (requested) return requested.by === "release-as" ? ["release-as"] : [];
  const { pkg, sinceBase: { changes } } = state;
  const settings: VersionSetting[] = [];
  if (reason === "first-release") settings.push("first-version");
  if (version && pre !== undefined && pre === pkg.policy.pre) settings.push("pre");
  if (version && pre === undefined && !isStable(version)) settings.push("version-suffix");
  if (from === undefined || reason === "requested") return settings;
  const conventional = changes.map((change) => ({
    ...change,
    bump: conventionalBump(change, change.type === "revert" ? change.bump : "none"),
  }));
  const byDefault = bumpsAfter({ ...pkg, policy: { ...pkg.policy, bumps: {}, bumpsBefore1: {} } }, from);
  const actual = highestBump(changes.map(bumpsAfter(pkg, from)));
  if (actual !== highestBump(conventional.map(byDefault))) {
    settings.push(actual === highestBump(changes.map(byDefault)) ? "bumps" : "bumps-before-1");
  }
  return settings;
}

/** Names the other tool's config that decided a version, since it may be a leftover that nobody remembers. */
function decidedByOtherTool(decision: Decision): string | undefined {
  const { state: { pkg }, version } = decision;
  const setting = decidingSettings(decision).find((key) => pkg.policy.origins[key]?.document.tool);
  if (setting === undefined) return undefined;
  const { tool, name } = pkg.policy.origins[setting]!.document;
  const outcome = version ? `the version is ${version.raw}` : "no release is due";
  return `${pkg.name ? `for ${pkg.name}, ` : ""}${outcome} by ${tool}'s rules in ${name} (${setting})`;
}

export function versionWarnings(state: ReleaseState, decisions: readonly Decision[]): string[] {
  const { settings, branch, branchName, stableTagsElsewhere } = state;
  const warnings: string[] = [];
  if (branchName !== undefined && branch === undefined && decisions.some(({ version }) => version)) {
    warnings.push(describeConflict(settings, { kind: "branch-not-listed", branch: branchName }));
  }
  for (const decision of decisions) {
    const { version, staysFor, state: own } = decision;
    const skipped = version &&
      stableTagsElsewhere.get(own.pkg)!.findLast((tag) => tag.version.compare(version) < 0);
    if (skipped) warnings.push(`${skipped.name} is tagged outside this branch, so the version is above it`);
    // An overtaken pre-release with nothing new is old news, and would be named in every run.
    if (!decision.requested && (staysFor === "siblings" || (staysFor === "overtaken" && version))) {
      const why = staysFor === "siblings"
        ? "since it has no new changes"
        : "as it did through a sibling's stable release";
      const advice = `to make it stable, pass ${packageFlag(settings, own.pkg).trim()}`;
      warnings.push(`${currentRelease(own)!.tag} stays a pre-release, ${why}; ${advice}`);
    }
    const note = decidedByOtherTool(decision);
    if (note !== undefined) warnings.push(note);
  }
  return warnings;
}
