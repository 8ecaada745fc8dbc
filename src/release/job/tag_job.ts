// The job that tags releases whose commits exist already.
import { historyAdvice } from "../../ci/services.ts";
import { Failure } from "../../failure.ts";
import { lastReachable } from "../../git/ancestry.ts";
import { branchesContaining } from "../../git/refs.ts";
import { layoutOf } from "../../git/repository.ts";
import { extraTagNames, isFullRelease, type Release } from "../../project/package.ts";
import { shellWord } from "../../text/shell.ts";
import { type ReleaseJob, releaseNames } from "../apply/job.ts";
import { findBranchRule, isInRange } from "../branches.ts";
import { conflictFailure, packageFlag } from "../conflicts.ts";
import { findUntaggedVersions, type UntaggedVersion } from "../state/untagged.ts";
import { type Checkout, requireMerged, requireReleaseBranch } from "./checkout.ts";
import { summarize } from "./summaries.ts";
import { checkTaggedChanges } from "./tagged_changes.ts";

/** A tag that never left this clone, and that a rebase left on no branch, belongs on the rebased commit. */
async function requireTagOnSomeBranch(
  { settings, remote }: Checkout,
  { pkg, tag }: UntaggedVersion,
): Promise<void> {
  const existing = pkg.tags.find(({ name }) => name === tag);
  if (!existing || remote === undefined || remote.tags.has(tag)) return;
  if ((await branchesContaining(settings.repository, existing.sha)).length > 0) return;
  const why = `${tag} was never pushed, and a rebase or a squash has left it outside this branch`;
  throw new Failure(
    "state",
    `${why}; run "git tag -d ${shellWord(tag)}", then "commitwright release --tag-only --push"`,
  );
}

export interface Taggable {
  readonly releases: readonly (Release & Pick<UntaggedVersion, "isReleaseCommit">)[];
  /** A line for each version that is passed over. */
  readonly notices: readonly string[];
}

/** Divides versions into the releases that can be tagged, and a line for each of the others. */
export async function selectTaggable(
  checkout: Checkout,
  versions: readonly UntaggedVersion[],
): Promise<Taggable> {
  const releases = [];
  const notices: string[] = [];
  for (const untagged of versions) {
    const { pkg, version, tag, commit, isCopy, skipReason, isReleaseCommit } = untagged;
    if (pkg.ambiguity) {
      throw conflictFailure(checkout.settings, { kind: "ambiguous", ambiguity: pkg.ambiguity });
    }
    if (isCopy) await requireTagOnSomeBranch(checkout, untagged);
    const reason = isCopy ? "it exists already, outside this branch" : skipReason;
    if (reason !== undefined) notices.push(`${tag} is not made: ${reason}`);
    else releases.push({ pkg, version, tag, sha: commit!.sha, time: commit!.time, isReleaseCommit });
  }
  return { releases, notices };
}

/** After a channel's merge the files hold a pre-release, whose tag exists. Only a new release makes it stable. */
async function mergedPreReleaseNotices(
  { settings, packages, head, branch }: Checkout,
  tagged: readonly Release[],
): Promise<string[]> {
  if (branch !== undefined && findBranchRule(settings.release, branch)?.pre !== undefined) return [];
  const others = packages.filter((pkg) => !pkg.policy.pre && !tagged.some((release) => release.pkg === pkg));
  const last = await lastReachable(settings.repository, head, others.map(({ tags }) => tags));
  return others.flatMap((pkg, at) => {
    const tag = last[at];
    if (tag === undefined || isFullRelease(pkg, tag.version)) return [];
    const command = `commitwright release ${packageFlag(settings, pkg)}`.trim();
    return `the pre-release ${tag.name} has its tag; to make it stable, run "${command}"`;
  });
}

/** For --tag-only: the versions that are in the files and have no tag, also those that were set by hand. */
export async function findTaggable(checkout: Checkout): Promise<Taggable> {
  const { settings, packages, isChosen, head } = checkout;
  // A package that is released only when named was named when its release commit was made.
  const all = await findUntaggedVersions(settings, isChosen ? packages : settings.packages, head, {
    byHand: true,
  });
  const versions = all.filter(({ pkg, isReleaseCommit }) => isReleaseCommit || packages.includes(pkg));
  const needsOlderHistory = versions.some(({ base, commit, isCopy }) =>
    !isCopy && (!base || commit?.parents.length === 0)
  );
  if (needsOlderHistory && (await layoutOf(settings.repository)).shallow) {
    throw new Failure("state", `this shallow clone does not show what is to be tagged; ${historyAdvice()}`);
  }
  const { releases, notices } = await selectTaggable(checkout, versions);
  return { releases, notices: [...notices, ...await mergedPreReleaseNotices(checkout, releases)] };
}

async function requireTaggable(checkout: Checkout, releases: readonly Release[]): Promise<void> {
  requireMerged(releaseNames(releases));
  const branch = await requireReleaseBranch(checkout);
  if (branch === undefined) return;
  for (const { pkg, version, tag } of releases) {
    if (!isInRange(branch, version)) {
      throw conflictFailure(checkout.settings, { kind: "outside-range", version, branch, change: undefined });
    }
    if (branch.pre !== undefined && isFullRelease(pkg, version)) {
      throw conflictFailure(checkout.settings, { kind: "stable-on-channel", branch, tag });
    }
  }
}

export async function tagJob(
  checkout: Checkout,
  releases: Taggable["releases"],
): Promise<{ job: ReleaseJob; warnings: string[] }> {
  const { root, branch, head, settings } = checkout;
  if (releases.length > 0) await requireTaggable(checkout, releases);
  const warnings = await checkTaggedChanges(checkout, releases);
  const tags = releases.flatMap(({ pkg, version, tag, sha }) => {
    const extra = extraTagNames(pkg, version.raw).filter((name) => !settings.project.tagNames.includes(name));
    return [tag, ...extra].map((name) => ({ name, commit: sha }));
  });
  const summaries = await summarize(checkout, releases);
  return { job: { root, branch, head, releases: summaries, edits: [], commands: [], tags }, warnings };
}
