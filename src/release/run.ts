// The `release` command: lock, recover, prepare a job, then show it or apply it.
import type { Config } from "../config/config.ts";
import type { Repository } from "../git/git.ts";
import { checkedOutBranch, resolveCommit, workingRoot } from "../git/repository.ts";
import { requireGit } from "../git/version.ts";
import type { Signal } from "../host/contract.ts";
import { printError } from "../host/terminal.ts";
import { choosePackages } from "../project/settings.ts";
import { listedReleases, type ReleaseJob, releaseNames } from "./apply/job.ts";
import { withReleaseLock } from "./apply/lock.ts";
import { performRelease } from "./apply/perform.ts";
import { IncompletePush } from "./apply/push.ts";
import { fetchMissingTags, readRemote, requireSameTags, requireUpToDate } from "./apply/remote.ts";
import {
  describeSteps,
  nextSteps,
  printArrivedJson,
  printDryRun,
  printJson,
  printResult,
} from "./apply/report.ts";
import { recoverRelease } from "./apply/recover.ts";
import { markReported } from "./apply/unreported.ts";
import type { Checkout } from "./job/checkout.ts";
import { type JobRequest, prepareJob } from "./job/prepare.ts";
import { notice } from "../host/notice.ts";
import { noticeUnparsed } from "./unparsed.ts";
import { loadReleaseSettings } from "./settings.ts";

export interface ReleaseOptions extends JobRequest {
  readonly package?: string;
  readonly dryRun: boolean;
  readonly push: boolean;
  readonly format: "text" | "json";
}

async function openCheckout(
  repository: Repository,
  config: Config,
  options: ReleaseOptions,
): Promise<Checkout> {
  const root = await workingRoot(repository);
  const recovery = await recoverRelease(repository, options);
  if (recovery !== undefined) notice(recovery);

  const [head, branch] = await Promise.all([resolveCommit(repository, "HEAD"), checkedOutBranch(repository)]);
  const remote = options.push ? await readRemote(repository, branch, config) : undefined;
  // Tags alone can follow a branch that has moved on.
  if (remote && options.mode !== "tag-only") await requireUpToDate(repository, remote, head);
  if (remote && !options.dryRun) await fetchMissingTags(repository, remote);

  const settings = await loadReleaseSettings(repository, config);
  const packages = choosePackages(settings, options.package);
  if (remote) requireSameTags(remote, packages);
  return { settings, packages, isChosen: options.package !== undefined, root, branch, head, remote };
}

async function release(
  repository: Repository,
  config: Config,
  options: ReleaseOptions,
): Promise<Signal | void> {
  const checkout = await openCheckout(repository, config, options);
  const { job, notices, warnings, unparsed } = await prepareJob(checkout, options);
  notices.forEach(notice);
  noticeUnparsed(unparsed);
  for (const warning of warnings) notice(`warning: ${warning}`);

  const unreported = (job.earlier ?? []).filter(({ tag }) => checkout.remote?.tags.has(tag));
  if (unreported.length > 0) notice(`an earlier run has pushed ${releaseNames(unreported)}`);

  const signal = await carryOut(repository, config, options, job);
  if (signal !== undefined || options.dryRun || !options.push) return signal;
  await markReported(repository, listedReleases(job).map(({ tag }) => tag));
}

/** Shows or applies a job, and prints the result. */
async function carryOut(
  repository: Repository,
  config: Config,
  options: ReleaseOptions,
  job: ReleaseJob,
): Promise<Signal | void> {
  const isJson = options.format === "json";
  if (job.releases.length === 0 && job.push === undefined) {
    notice(options.mode === "tag-only" ? "nothing to tag" : "no release is due; --bump makes one anyway");
    return isJson ? printJson(job) : undefined;
  }
  if (options.dryRun) {
    if (!isJson) return await printDryRun(job);
    printError(describeSteps(job));
    return printJson(job);
  }
  const next = isJson ? [] : await nextSteps(repository, job, config);
  const { signal, generated } = await performRelease(repository, job).catch((error) => {
    // The next run may be in a fresh clone, where nothing shows that these were never reported.
    if (isJson && error instanceof IncompletePush && error.arrivedTags.length > 0) {
      printArrivedJson(job, error.arrivedTags);
    }
    throw error;
  });
  if (signal !== undefined) return signal;
  return isJson ? printJson(job, generated) : printResult(job, generated, next);
}

/** Returns the signal that stopped the release, if one did; it is then undone. */
export async function runRelease(
  repository: Repository,
  config: Config,
  options: ReleaseOptions,
): Promise<Signal | void> {
  await requireGit();
  const work = (): Promise<Signal | void> => release(repository, config, options);
  const signal = await (options.dryRun ? work() : withReleaseLock(repository, work));
  if (signal) notice("interrupted; the release is undone");
  return signal;
}
