// Makes earlier releases again under today's config, with the same pipeline, and compares. It writes nothing.
import { historyAdvice } from "../../ci/services.ts";
import { Failure } from "../../failure.ts";
import { layoutOf } from "../../git/repository.ts";
import { isLockFileName } from "../../project/globs.ts";
import { isFullRelease, type Package } from "../../project/package.ts";
import { defaultPackages, type ReleaseSettings } from "../../project/settings.ts";
import { branchRules } from "../branches.ts";
import { preReleaseName } from "../decide/pre_releases.ts";
import { planRelease, type ReleaseRequest } from "../pipeline.ts";
import { changelogPaths } from "../plan/changelogs.ts";
import type { Plan } from "../plan/plan.ts";
import { loadReleaseSettings } from "../settings.ts";
import { findReleasesMade, type ReleaseMade } from "./releases_made.ts";

export const DEFAULT_REPLAYS = 10;

export interface Replay {
  readonly release: ReleaseMade;
  /** The tags that the release had, and those that we would make. */
  readonly tags: readonly string[];
  readonly made: readonly string[];
  /** The version files and changelogs that it changed and we would not, and those that only we would. */
  readonly missing: readonly string[];
  readonly extra: readonly string[];
  /** Absent if we would refuse. */
  readonly plan?: Plan;
  readonly refusal?: string;
  readonly isSame: boolean;
}

const isFirstRelease = ({ tags }: ReleaseMade): boolean => tags.every(([pkg, tag]) => pkg.tags[0] === tag);

/** What the team must have asked for, since no rule decides it: the packages, a pre-release, a first version. */
function requestFor(past: ReleaseSettings, release: ReleaseMade): ReleaseRequest {
  const { tags } = release;
  const isTagged = ({ path }: Package): boolean => tags.some(([pkg]) => pkg.path === path);
  const tagged = past.packages.filter(isTagged);
  const chosen = tagged.length > 0 ? tagged : defaultPackages(past);
  const names = new Set(
    tags.map(([pkg, { version }]) => isFullRelease(pkg, version) ? undefined : preReleaseName(version)),
  );
  const [pre] = names.size === 1 ? names : [];
  const branch = pre && branchRules(past.release)?.find((rule) => rule.pre === pre)?.name;
  // The first tag of today's format is no first release if the package had tags of another format then.
  const isFirst = isFirstRelease(release) && chosen.length === 1 && chosen[0].tags.length === 0;
  const as = isFirst ? tags[0][1].version.raw : undefined;
  return { chosen, purpose: "versions", pre, branch, as };
}

export function hasSameTags({ tags, made }: Pick<Replay, "tags" | "made">): boolean {
  return tags.length === made.length && tags.every((tag) => made.includes(tag));
}

/** The real release's tags that we would not make, and those that only we would. */
export function tagDifferences({ tags, made }: Replay): { lacking: string[]; added: string[] } {
  return {
    lacking: tags.filter((tag) => !made.includes(tag)),
    added: made.filter((tag) => !tags.includes(tag)),
  };
}

/** `today` has the config. Its packages and version files are found anew, in the files of that time. */
export async function replayRelease(today: ReleaseSettings, release: ReleaseMade): Promise<Replay> {
  const { head, files, earlierTags, bumps, changedFiles } = release;
  const tags = [...release.tags.map(([, { name }]) => name), ...release.companionTags];
  let plan: Plan;
  try {
    const past = await loadReleaseSettings(today.repository, today.config, {
      files,
      past: { head, tags: earlierTags },
    });
    plan = await planRelease(past, requestFor(past, release));
  } catch (error) {
    if (!(error instanceof Failure) || !["state", "config", "usage"].includes(error.kind)) throw error;
    return { release, tags, made: [], missing: [], extra: [], refusal: error.message, isSame: false };
  }
  const made = plan.releases.flatMap(({ tag, extraTags }) => [tag, ...extraTags]);
  const changelogs = plan.releases.flatMap((each) => changelogPaths(plan.state.settings, each));
  const ours = new Set([
    ...await Promise.all(changelogs.map(async (path) => await files.target(path) ?? path)),
    ...plan.replacements.keys(),
  ]);
  // A first tag often marks what was there before anybody thought of releases.
  const comparesFiles = made.length > 0 && (bumps.length > 0 || !isFirstRelease(release));
  const missing = comparesFiles
    ? [...new Set(bumps.map(({ path }) => path))].filter((path) => !ours.has(path))
    : [];
  const extra = comparesFiles
    ? [...ours].filter((path) => !changedFiles.has(path) && !isLockFileName(path))
    : [];
  const isSame = hasSameTags({ tags, made }) && missing.length + extra.length === 0;
  return { release, tags, made, missing: missing.sort(), extra: extra.sort(), plan, isSame };
}

/** Most of a replay is waiting for git. */
const AT_ONCE = 3;

export async function replayAll(
  settings: ReleaseSettings,
  releases: readonly ReleaseMade[],
  onProgress: (done: number, total: number) => void = () => {},
): Promise<Replay[]> {
  const replays: Replay[] = [];
  for (let at = 0; at < releases.length; at += AT_ONCE) {
    onProgress(at, releases.length);
    replays.push(
      ...await Promise.all(releases.slice(at, at + AT_ONCE).map((each) => replayRelease(settings, each))),
    );
  }
  return replays;
}

/** Newest first. */
export async function replayLast(
  settings: ReleaseSettings,
  count: number,
  onProgress?: (done: number, total: number) => void,
): Promise<Replay[]> {
  if ((await layoutOf(settings.repository)).shallow) {
    throw new Failure("state", `this shallow clone lacks the history of its releases; ${historyAdvice()}`);
  }
  return await replayAll(settings, await findReleasesMade(settings, count), onProgress);
}
