import type { PushRemote } from "../../git/push.ts";
import type { FileEdit } from "../../project/edits.ts";
import { extraTagNames, type Release } from "../../project/package.ts";

/** One release, as `release --format json` prints it. */
export interface ReleaseSummary {
  /** Null for the whole repository. */
  readonly package: string | null;
  readonly version: string;
  readonly previous: string | null;
  readonly tag: string;
  /** Its section of the changelog, without the heading. */
  readonly notes: string;
  /** The files that it changes, from the repository's root. */
  readonly files: readonly string[];
  /** These two are present only where the config sets them. */
  readonly extraTags?: readonly string[];
  readonly draft?: true;
}

export function releaseSummary(
  { pkg, version, tag }: Pick<Release, "pkg" | "version" | "tag">,
  previous: string | null,
  notes: string,
  files: readonly string[],
): ReleaseSummary {
  const extraTags = pkg.extraTags.length > 0 ? extraTagNames(pkg, version.raw) : undefined;
  const draft = pkg.policy.draft || undefined;
  return { package: pkg.name ?? null, version: version.raw, previous, tag, notes, files, extraTags, draft };
}

export interface PlannedTag {
  readonly name: string;
  /** Absent for the release commit, which is yet to be made. */
  readonly commit?: string;
}

export interface PlannedPush {
  readonly remote: PushRemote;
  /** The remote's branch that is to move; absent if only tags go. */
  readonly branch?: string;
  /** The job's own, and any that an earlier run made and did not push. */
  readonly tags: readonly string[];
  readonly tagsPerPush: number;
}

/** What one run of `release` does, in the order of the fields. Any step may be empty. */
export interface ReleaseJob {
  readonly root: string;
  /** Undefined on a detached HEAD, where nothing is committed. */
  readonly branch: string | undefined;
  readonly head: string;
  readonly releases: readonly ReleaseSummary[];
  readonly edits: readonly FileEdit[];
  readonly commands: readonly string[];
  /** Absent if no commit is to be made. */
  readonly message?: string;
  readonly tags: readonly PlannedTag[];
  readonly push?: PlannedPush;
  /** The releases of earlier runs that the push publishes as well, or that were pushed and never reported. */
  readonly earlier?: readonly ReleaseSummary[];
}

/** All that the run reports. */
export function listedReleases({ earlier = [], releases }: ReleaseJob): ReleaseSummary[] {
  return [...earlier, ...releases];
}

export function tagMessage(tag: string): string {
  return `Release ${tag}`;
}

/** "v1.1.0", or "till/v1.1.0, stock/v2.0.0". */
export function releaseNames(releases: readonly { tag: string }[]): string {
  return releases.map(({ tag }) => tag).join(", ");
}
