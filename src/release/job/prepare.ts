// From the flags to a job: which parts of a release this run carries out. Nothing is written or printed.
import { Failure } from "../../failure.ts";
import type { UnparsedCommit } from "../../history/changes.ts";
import type { Release } from "../../project/package.ts";
import { isStable } from "../../project/version.ts";
import { type ReleaseJob, releaseNames } from "../apply/job.ts";
import { describeUntagged, TAG_ADVICE } from "../conflicts.ts";
import { planRelease } from "../pipeline.ts";
import type { VersionRequest } from "../request.ts";
import { type Checkout, requireBranch, requireCleanTree, requireReleaseBranch } from "./checkout.ts";
import { commitJob, type CommitOptions } from "./commit_job.ts";
import { withPush } from "./push_job.ts";
import { findTaggable, selectTaggable, tagJob } from "./tag_job.ts";

export interface JobRequest extends VersionRequest, Omit<CommitOptions, "mode"> {
  readonly mode: CommitOptions["mode"] | "tag-only";
}

export interface PreparedJob {
  readonly job: ReleaseJob;
  readonly notices: readonly string[];
  readonly warnings: readonly string[];
  readonly unparsed: readonly UnparsedCommit[];
  /** The releases that wait for their tags, and that the job leaves waiting. */
  readonly untagged: readonly Release[];
}

async function prepareTags(checkout: Checkout): Promise<PreparedJob> {
  const { releases, notices } = await findTaggable(checkout);
  const { job, warnings } = await tagJob(checkout, releases);
  return {
    job,
    notices,
    warnings: [...checkout.settings.project.warnings, ...warnings],
    unparsed: [],
    untagged: [],
  };
}

async function prepareRelease(
  checkout: Checkout,
  request: VersionRequest & CommitOptions,
): Promise<PreparedJob> {
  const { settings, packages, isChosen } = checkout;
  if (packages.some(({ changelog }) => changelog !== undefined)) requireBranch(checkout);
  await requireCleanTree(settings.repository);
  // A release that is not tagged yet may be made on any branch, such as a pull request's.
  const makesTags = request.mode === "whole";
  const branch = makesTags ? (await requireReleaseBranch(checkout))?.name : undefined;
  const plan = await planRelease(settings, { ...request, chosen: packages, purpose: "release", branch });
  const isDue = plan.releases.length > 0;

  // The chosen package's group and dependents may be released too, so what waits for any package matters then.
  const waiting = plan.state.untagged.filter(({ pkg, isReleaseCommit }) =>
    isReleaseCommit && (isDue || !isChosen || packages.includes(pkg))
  );
  const { releases: untagged } = await selectTaggable(checkout, waiting);
  // Someone who asks for a pre-release does not expect a stable tag.
  const fitsRequest = request.pre === undefined || untagged.every(({ version }) => !isStable(version));
  const tagsWaiting = makesTags && !isDue && fitsRequest;
  const { job, warnings } = isDue
    ? await commitJob(checkout, plan, request)
    : await tagJob(checkout, tagsWaiting ? untagged : []);
  const prepared = { job, warnings: [...plan.warnings, ...warnings], unparsed: plan.unparsed };
  if (tagsWaiting || untagged.length === 0) return { ...prepared, notices: [], untagged: [] };

  const fact = describeUntagged(untagged);
  // A later tag would hide the waiting version from --tag-only for good, and a sibling's would leave the run half done.
  const involved = [...packages, ...plan.releases.map(({ pkg }) => pkg)];
  if (makesTags && isDue && untagged.some(({ pkg }) => involved.includes(pkg))) {
    throw new Failure("state", `${fact}; ${TAG_ADVICE}, then release ${releaseNames(plan.releases)}`);
  }
  return { ...prepared, notices: [`${fact}; once that is merged, ${TAG_ADVICE}`], untagged };
}

export async function prepareJob(checkout: Checkout, { mode, ...request }: JobRequest): Promise<PreparedJob> {
  const prepared = mode === "tag-only"
    ? await prepareTags(checkout)
    : await prepareRelease(checkout, { ...request, mode });
  if (checkout.remote === undefined) return prepared;
  const job = await withPush(
    checkout,
    checkout.remote,
    prepared.job,
    mode === "no-tag" ? prepared.untagged : undefined,
  );
  return { ...prepared, job };
}
