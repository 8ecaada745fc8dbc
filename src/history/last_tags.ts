// Where each package's last release is, on the branch of a given commit.
import { lastReachable } from "../git/ancestry.ts";
import type { Repository } from "../git/git.ts";
import type { Package } from "../project/package.ts";
import type { ReleaseTag } from "../project/tags.ts";
import { isStable } from "../project/version.ts";

export interface LastTags {
  readonly highest: ReleaseTag | undefined;
  readonly stable: ReleaseTag | undefined;
}

/** For each package, the highest tag and the highest stable one that the tip can reach. */
export async function findLastTags(
  repository: Repository,
  packages: readonly Package[],
  tip: string,
): Promise<LastTags[]> {
  const all = packages.map(({ tags }) => tags);
  const stable = all.map((tags) => tags.filter(({ version }) => isStable(version)));
  const found = await lastReachable(repository, tip, [...all, ...stable]);
  return packages.map((_, at) => ({ highest: found[at], stable: found[packages.length + at] }));
}

/** The commits of those tags. Undefined if a package has no stable release, so that all of its history counts. */
export function lastReleaseCommits(lastTags: readonly LastTags[]): string[] | undefined {
  const tags = [...lastTags.map(({ stable }) => stable), ...lastTags.map(({ highest }) => highest)];
  return tags.every((tag) => tag !== undefined) ? tags.map(({ sha }) => sha) : undefined;
}
