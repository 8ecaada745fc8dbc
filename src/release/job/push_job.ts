// Adds the push to a job. --push also finishes an earlier run that got no further than this clone.
import { extraTagNames, type Package, type Release } from "../../project/package.ts";
import type { ReleaseTag } from "../../project/tags.ts";
import type { ReleaseJob } from "../apply/job.ts";
import { isPushed, planPush, type RemoteState, unpushedTags } from "../apply/remote.ts";
import { readUnreportedTags } from "../apply/unreported.ts";
import type { Checkout } from "./checkout.ts";
import { summarize } from "./summaries.ts";

function releaseAt(pkg: Package, { name, version, sha, time }: ReleaseTag): Release {
  return { pkg, version, tag: name, sha, time };
}

async function unpushedReleases(
  checkout: Checkout,
  remote: RemoteState,
  job: ReleaseJob,
): Promise<Release[]> {
  const { settings, packages, head } = checkout;
  const releases: Release[] = [];
  for (const [pkg, tags] of await unpushedTags(settings.repository, remote, packages, head)) {
    // A remote that has none of the package's tags is not sent its past along with a new release.
    const isFirstPush = !pkg.tags.some(({ name }) => remote.tags.has(name));
    if (isFirstPush && job.releases.some((release) => release.package === (pkg.name ?? null))) continue;
    releases.push(...tags.map((tag) => releaseAt(pkg, tag)));
  }
  return releases;
}

/** Those that an earlier run pushed, and was stopped before it could say so. */
async function unreportedReleases({ settings }: Checkout, remote: RemoteState): Promise<Release[]> {
  const names = await readUnreportedTags(settings.repository);
  return settings.packages.flatMap((pkg) =>
    pkg.tags.filter(({ name, sha }) => names.includes(name) && remote.tags.get(name) === sha)
      .map((tag) => releaseAt(pkg, tag))
  );
}

/** With `untagged`, no tag is to be pushed, but the commits of those releases are. */
export async function withPush(
  checkout: Checkout,
  remote: RemoteState,
  job: ReleaseJob,
  untagged: readonly Release[] | undefined,
): Promise<ReleaseJob> {
  const { repository, project } = checkout.settings;
  const earlier = untagged ? [] : await unpushedReleases(checkout, remote, job);
  const unreported = untagged ? [] : await unreportedReleases(checkout, remote);
  const tags = [...unreported, ...earlier]
    .flatMap(({ pkg, version, tag }) => [tag, ...extraTagNames(pkg, version.raw)])
    .filter((name) => project.tagNames.includes(name) && !remote.tags.has(name));
  for (const release of untagged ?? []) {
    if (!await isPushed(repository, remote, release.sha)) earlier.push(release);
  }
  const push = await planPush(repository, remote, job, { tags, commits: earlier.map(({ sha }) => sha) });
  return { ...job, push, earlier: await summarize(checkout, [...unreported, ...earlier]) };
}
