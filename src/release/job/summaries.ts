// What is reported of releases whose commits exist already.
import { notesInFile, releaseNotes } from "../../changelog/notes.ts";
import { lastReachable } from "../../git/ancestry.ts";
import { groupBy } from "../../group_by.ts";
import { readHistory, versionTags } from "../../history/history.ts";
import { publishOrder } from "../../project/version_files/dependencies.ts";
import { FileEdits } from "../../project/edits.ts";
import type { Release } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { byVersion, highestOf } from "../../project/version.ts";
import { type ReleaseSummary, releaseSummary } from "../apply/job.ts";
import { foldersOf, readDependencies } from "../state/dependencies.ts";
import { findUntaggedVersions, untaggedReleases } from "../state/untagged.ts";
import type { Checkout } from "./checkout.ts";

async function notesFromHistory(settings: ReleaseSettings, release: Release): Promise<string> {
  const { pkg, version, tag, sha, time } = release;
  const untagged = untaggedReleases(await findUntaggedVersions(settings, [pkg], sha));
  const history = await readHistory(settings, { to: sha, untagged });
  const earlier = versionTags(history, pkg).filter((each) => byVersion(each, release) < 0);
  return await releaseNotes(history, pkg, [...earlier, { name: tag, version, commit: history.tip, time }]);
}

/** In the order of publishing. The notes are the changelog's, since a review may have edited them. */
export async function summarize(
  { settings, root }: Checkout,
  releases: readonly Release[],
): Promise<ReleaseSummary[]> {
  const files = new FileEdits(root);
  const byPackage = [...groupBy(releases, ({ pkg }) => pkg)];
  const dependencies = byPackage.length > 1 ? await readDependencies(settings) : [];
  const summaries: ReleaseSummary[] = [];
  for (const [pkg, own] of publishOrder(byPackage, ([pkg]) => foldersOf(pkg), dependencies)) {
    for (const release of own) {
      const notes = notesInFile(files, pkg, release.version.raw) ?? await notesFromHistory(settings, release);
      const isLower = (other: Pick<Release, "version">): boolean => byVersion(other, release) < 0;
      const [tagged] = await lastReachable(settings.repository, release.sha, [pkg.tags.filter(isLower)]);
      const previous = highestOf<Pick<Release, "version">>([tagged, ...own.filter(isLower)]);
      summaries.push(releaseSummary(release, previous?.version.raw ?? null, notes, []));
    }
  }
  return summaries;
}
