// The edits to changelogs that a release makes, held in memory.
import { updateChangelog } from "../../changelog/file.ts";
import { notesInFile, releaseNotes } from "../../changelog/notes.ts";
import { changesIn } from "../../history/changes.ts";
import { type History, packageHistory, type VersionTag, versionTags } from "../../history/history.ts";
import { versionsInChangelog } from "../../project/changelog/outline.ts";
import type { FileEdits } from "../../project/edits.ts";
import type { Package } from "../../project/package.ts";
import type { ReleaseSettings } from "../../project/settings.ts";
import { includesVersion } from "../../project/version.ts";
import type { Plan } from "./plan.ts";
import type { PlannedRelease } from "./releases.ts";

/** With this many releases and no changelog, a project may well have chosen to keep none. */
const MANY_RELEASES = 5;

/** The package's tags, and last the one that is to be made. `time` is the release commit's, in seconds. */
export function tagsWithComing(
  history: History,
  { pkg, tag, version }: PlannedRelease,
  time: number,
): VersionTag[] {
  return [...versionTags(history, pkg), { name: tag, version, commit: history.tip, time }];
}

/** Members that keep a changelog of their own, as under lerna, each with its path. */
function memberChangelogs({ project }: ReleaseSettings, { members }: PlannedRelease): Map<Package, string> {
  return new Map(members.flatMap((member) => {
    const path = member.changelog && project.files.find(".", member.changelog);
    return path && project.files.source.tracked.get(path)!.kind === "file" ? [[member, path]] : [];
  }));
}

/** The changelogs that a release writes to. */
export function changelogPaths(settings: ReleaseSettings, release: PlannedRelease): string[] {
  const own = release.pkg.changelog;
  return [...own === undefined ? [] : [own], ...memberChangelogs(settings, release).values()];
}

export function newChangelogWarnings(
  { project }: ReleaseSettings,
  releases: readonly PlannedRelease[],
): string[] {
  const changelog = releases.find(({ pkg }) =>
    pkg.changelog !== undefined && !project.files.isTracked(pkg.changelog) && pkg.tags.length >= MANY_RELEASES
  )?.pkg.changelog;
  if (changelog === undefined) return [];
  const advice = "if you keep no changelog, set changelog.file to false";
  return [`${changelog} is new, and gets all earlier releases too; ${advice}`];
}

/** Each member's changelog gets the coming release's section, and no other. */
async function editMemberChangelogs(
  edits: FileEdits,
  { state: { history, settings } }: Plan,
  release: PlannedRelease,
  tags: readonly VersionTag[],
): Promise<void> {
  const from = tags.find(({ name }) => name === release.decision.state.base?.tag)?.commit;
  const members = [...memberChangelogs(settings, release).keys()].map((member) => {
    const own = { ...packageHistory(history, member), from };
    const { entries } = changesIn(own, member, own.graph.between(from, own.tip), () => false);
    return { member, own, hasChanges: entries.length > 0 };
  });
  const leader = members.find(({ hasChanges }) => hasChanges)?.member.name ?? release.pkg.aliases[0];
  for (const { member, own, hasChanges } of members) {
    await updateChangelog(edits, own, member, tags, hasChanges ? [] : [{ kind: "fixed", name: leader }]);
  }
}

export async function editChangelogs(
  edits: FileEdits,
  plan: Plan,
  release: PlannedRelease,
  time: number,
): Promise<{ notes: string; changed: string[]; warnings: string[] }> {
  const { pkg, version, decision } = release;
  const history = plan.state.histories.get(pkg)!;
  const tags = tagsWithComing(history, release, time);
  const isWritten = pkg.changelog !== undefined &&
    includesVersion(versionsInChangelog(edits.read(pkg.changelog), pkg.changelog), version);
  await updateChangelog(edits, history, pkg, tags, decision.causes);
  await editMemberChangelogs(edits, plan, release, tags);
  return {
    notes: notesInFile(edits, pkg, version.raw) ?? await releaseNotes(history, pkg, tags, decision.causes),
    changed: changelogPaths(plan.state.settings, release).filter((path) => edits.changes(path)),
    warnings: isWritten
      ? [`${pkg.changelog} already has a section for ${version.raw}, which is left as it is`]
      : [],
  };
}
