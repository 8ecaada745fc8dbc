// The next version: a view of the plan, for the command and the library alike.
import { describeCause } from "../changelog/causes.ts";
import type { Config } from "../config/config.ts";
import type { Repository } from "../git/git.ts";
import type { Bump } from "../grammar/commit.ts";
import type { UnparsedCommit } from "../history/changes.ts";
import type { ChangeEntry } from "../history/commit.ts";
import { choosePackage, choosePackages } from "../project/settings.ts";
import { tagName } from "../project/tags.ts";
import { describeRequest, describeUntagged, TAG_ADVICE } from "./conflicts.ts";
import type { ReleaseReason } from "./decide/choose_version.ts";
import type { Decision } from "./decide/decide.ts";
import { planRelease } from "./pipeline.ts";
import type { VersionRequest } from "./request.ts";
import { loadReleaseSettings } from "./settings.ts";
import { currentRelease } from "./state/package_state.ts";
import { untaggedReleases } from "./state/untagged.ts";

/** The JSON of `commitwright next`. */
export interface NextVersion {
  readonly schema: 1;
  readonly package: string | null;
  /** Null if no release is due. */
  readonly version: string | null;
  readonly tag: string | null;
  /** The highest version that the branch builds on. */
  readonly current: string | null;
  /** The tag of the highest stable one, which `bump` is applied to. */
  readonly base: string | null;
  readonly bump: Bump;
  readonly reason: ReleaseReason;
  /** The changes since the base that call for the highest bump. */
  readonly commits: readonly ChangeEntry[];
  readonly unparsed: readonly UnparsedCommit[];
}

export interface NextVersionOptions extends VersionRequest {
  /** Needed if there are several packages. */
  readonly package?: string;
}

export interface NextVersions {
  /** One for the package, due or not; with `all`, one for each package that is due. */
  readonly shown: readonly { readonly decision: Decision; readonly data: NextVersion }[];
  readonly unparsed: readonly UnparsedCommit[];
  readonly warnings: readonly string[];
}

function toNextVersion(
  { state, version, bump, reason, changes }: Decision,
  unparsed: readonly UnparsedCommit[],
): NextVersion {
  return {
    schema: 1,
    package: state.pkg.name ?? null,
    version: version?.raw ?? null,
    tag: version ? tagName(state.pkg, version.raw) : null,
    current: currentRelease(state)?.version.raw ?? null,
    base: state.base?.tag ?? null,
    bump,
    reason,
    commits: changes,
    unparsed,
  };
}

export async function nextVersions(
  repository: Repository,
  config: Config,
  { all, package: name, pre, bump, as }: NextVersionOptions & { readonly all?: boolean },
): Promise<NextVersions> {
  const settings = await loadReleaseSettings(repository, config);
  const one = all ? undefined : choosePackage(settings, name);
  const chosen = one ? [one.pkg] : choosePackages(settings, name);
  // In a repository of one package, that package's version is the whole plan.
  const purpose = one && settings.packages.length > 1 ? "one package" : "versions";
  const plan = await planRelease(settings, { pre, bump, as, chosen, purpose });
  const decisions = one
    ? plan.decisions.filter(({ state }) => state.pkg === one.pkg)
    : plan.releases.map(({ decision }) => decision);
  const shown = decisions.map((decision) => ({
    decision,
    data: toNextVersion(decision, plan.state.unparsed.get(decision.state.pkg)!),
  }));
  const unparsed = one ? shown[0].data.unparsed : plan.unparsed;
  // These count as released here, though `release` would make their tags first, or refuse until they are made.
  const waiting = untaggedReleases(plan.state.untagged);
  const aboutTags = waiting.length > 0
    ? [`${describeUntagged(waiting)}; once that is merged, ${TAG_ADVICE}`]
    : [];
  return { shown, unparsed, warnings: [...one?.warnings ?? [], ...plan.warnings, ...aboutTags] };
}

export async function nextVersion(
  repository: Repository,
  config: Config,
  options: NextVersionOptions = {},
): Promise<NextVersion> {
  return (await nextVersions(repository, config, { ...options, all: false })).shown[0].data;
}

function explainReason({ state, reason, bump, changes, requested }: Decision): string {
  const current = currentRelease(state)?.version.raw;
  const raised = `A ${bump} bump${state.base ? ` from ${state.base.tag}` : ""}`;
  switch (reason) {
    case "commits": {
      const [{ bump: called, breaking } = { bump, breaking: false }] = changes;
      const onZero = ` (on 0.x a ${breaking ? "break" : "feature"} raises the ${bump})`;
      return `${raised}${called !== bump && state.base?.version.major === 0 ? onZero : ""}, because of:`;
    }
    case "requested":
      return `${raised}, because of ${requested ? describeRequest(requested, state.pkg) : "--bump"}.`;
    case "first-release":
      return "The first release, because of:";
    case "promotion":
      return `The promotion of ${current}${changes.length > 0 ? ", because of:" : "."}`;
    case "requirement":
    case "fixed":
      return `${raised}, in order to:`;
    case "nothing-due":
      return `No release is due: no commit${current ? ` since ${current}` : ""} calls for one.`;
  }
}

/** The lines of `next --explain`. */
export function explainDecision(decision: Decision): string[] {
  const { reason, changes, causes } = decision;
  const commits = (reason === "requested" ? [] : changes).map(({ sha, type, scope, breaking, description }) =>
    `${sha.slice(0, 7)} ${type}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}: ${description}`
  );
  const details = reason === "requirement" || reason === "fixed" ? causes.map(describeCause) : commits;
  return [explainReason(decision), ...details.map((line) => `  ${line}`)];
}
