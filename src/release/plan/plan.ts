// From decisions to a plan: the releases, their tags and the edits to their version files. Or a refusal.
import { checkChangelogFormat } from "../../changelog/file.ts";
import { changelogWarnings } from "../../changelog/warnings.ts";
import { Failure } from "../../failure.ts";
import type { UnparsedCommit } from "../../history/changes.ts";
import { defaultPackages } from "../../project/settings.ts";
import { conflictFailure, describeConflict } from "../conflicts.ts";
import type { Decision } from "../decide/decide.ts";
import type { VersionRequest } from "../request.ts";
import type { ReleaseState, StateRequest } from "../state/state.ts";
import { findFooterWithoutPackage, leftOutWarnings } from "./left_out.ts";
import { type PlannedRelease, plannedReleases } from "./releases.ts";
import { requireFreeTags } from "./tag_names.ts";
import { planVersionFiles, type VersionFileEdits } from "./version_files.ts";
import { versionWarnings } from "./version_warnings.ts";

export interface Plan extends VersionFileEdits {
  readonly state: ReleaseState;
  /** For each package that was looked at, due or not. */
  readonly decisions: readonly Decision[];
  /** In the order in which they can be published. Empty if nothing is due. */
  readonly releases: readonly PlannedRelease[];
  readonly unparsed: readonly UnparsedCommit[];
}

type PlanRequest = VersionRequest & StateRequest;

/** A conflict stops the release, unless its package is neither released nor asked about. Returns warnings for those. */
export function refuseConflicts(
  state: ReleaseState,
  decisions: readonly Decision[],
  request: PlanRequest,
): string[] {
  const { settings, branch, tagOnUpstream } = state;
  if (branch?.pre !== undefined && request.pre !== undefined && request.pre !== branch.pre) {
    throw conflictFailure(settings, { kind: "other-channel", branch, pre: request.pre });
  }
  if (tagOnUpstream !== undefined && decisions.some(({ version }) => version)) {
    throw conflictFailure(settings, { kind: "branch-behind", tag: tagOnUpstream });
  }
  return decisions.flatMap(({ conflict, version, requested, state: { pkg } }) => {
    if (conflict === undefined) return [];
    const isAskedAbout = request.chosen.length === 1 && request.chosen[0] === pkg;
    if (version || requested || isAskedAbout || conflict.kind === "ambiguous") {
      throw conflictFailure(settings, conflict, pkg);
    }
    return describeConflict(settings, conflict, pkg);
  });
}

/** A team that writes change files may not describe its changes in commits, so ignoring the files is a guess. */
function pendingChangeWarnings({ settings }: ReleaseState, { purpose, bump, as }: PlanRequest): string[] {
  const { pendingChanges } = settings.project;
  if (pendingChanges === undefined) return [];
  if (purpose !== "release" || bump !== undefined || as !== undefined) return [pendingChanges.fact];
  const advice =
    `release with ${pendingChanges.tool}, delete them to go by the commits, or pass --bump or --as`;
  throw new Failure("state", `${pendingChanges.fact}; ${advice}`);
}

export async function plan(
  state: ReleaseState,
  decisions: readonly Decision[],
  request: PlanRequest,
): Promise<Plan> {
  const { settings } = state;
  const warnings = [...pendingChangeWarnings(state, request), ...refuseConflicts(state, decisions, request)];
  const isForAll = request.purpose !== "one package" &&
    request.chosen.length === defaultPackages(settings).length;
  if (isForAll) {
    const hasFlag = request.as !== undefined || request.bump !== undefined;
    const footer = hasFlag ? undefined : findFooterWithoutPackage(state.history);
    if (footer) throw conflictFailure(settings, footer);
    warnings.push(...leftOutWarnings(state.history));
  }

  const releases = plannedReleases(state, decisions);
  await requireFreeTags(settings, releases.flatMap(({ tag, extraTags }) => [tag, ...extraTags]));
  for (const { pkg } of releases) await checkChangelogFormat(settings.project.files, settings, pkg);
  const [edits, aboutChangelogs] = await Promise.all([
    planVersionFiles(state, releases),
    changelogWarnings(settings),
  ]);
  return {
    ...edits,
    state,
    decisions,
    releases,
    unparsed: decisions.flatMap(({ state: { pkg } }) => state.unparsed.get(pkg)!),
    warnings: [
      ...settings.project.warnings,
      ...warnings,
      ...versionWarnings(state, decisions),
      ...aboutChangelogs,
      ...edits.warnings,
    ],
  };
}
