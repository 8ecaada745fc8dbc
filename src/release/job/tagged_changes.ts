// Compares what a tag will hold with what its release commit knew of. A squash or a rebase puts that commit above
// whatever landed meanwhile, and a commit that is added to the release's branch is above the tag.
import { notesInChangelog } from "../../changelog/contents.ts";
import { groupIntoSections } from "../../changelog/sections.ts";
import { Failure } from "../../failure.ts";
import type { ChangeEntry } from "../../history/commit.ts";
import { type History, packageHistory, readHistory, versionTags } from "../../history/history.ts";
import { findLastTags, lastReleaseCommits } from "../../history/last_tags.ts";
import { FileEdits } from "../../project/edits.ts";
import { shellWord } from "../../text/shell.ts";
import type { Release } from "../../project/package.ts";
import { highestVersion, isStable } from "../../project/version.ts";
import { counted, firstFew, quotedCommit } from "../../text/wording.ts";
import { bumpsAfter, isHigherBump, stepBetween } from "../decide/bumps.ts";
import { isListedIn } from "../state/listed_changes.ts";
import { changesAfter } from "../state/read_package.ts";
import type { Checkout } from "./checkout.ts";

const named = ({ sha, description }: ChangeEntry): string => quotedCommit(sha, description);

/** The changes under the tag that its notes leave out. One that its version is too low for is refused. */
export function checkMissedChanges(
  history: History,
  files: Pick<FileEdits, "read">,
  { pkg, version, tag, sha }: Release,
): string[] {
  const earlier = versionTags(history, pkg).filter((each) => each.version.compare(version) < 0);
  // The version may have been chosen to follow one on another branch.
  const tagged = [...earlier, ...pkg.tags].map((each) => each.version);
  const stable = highestVersion(tagged.filter((each) => isStable(each) && each.compare(version) < 0));
  const { entries } = changesAfter(history, pkg, earlier.at(-1)?.commit, history.graph.find(sha)!);
  const changes = groupIntoSections(entries, history.settings, pkg).flatMap((section) => section.entries)
    .filter((change) => change.sha !== sha && change.bump !== "none");
  const isTooLow = (change: ChangeEntry): boolean =>
    stable !== undefined &&
    isHigherBump(bumpsAfter(pkg, stable)(change), stepBetween(stable, version));

  const text = pkg.changelog === undefined ? "" : files.read(pkg.changelog);
  const notes = pkg.changelog && notesInChangelog(text, pkg.changelog, version.raw);
  // With no notes, nothing tells whether the version was chosen so on purpose.
  if (notes === undefined) {
    const breaking = changes.find((change) => change.breaking && isTooLow(change));
    return breaking ? [`${tag} holds the breaking change ${named(breaking)}`] : [];
  }
  const isListed = isListedIn(notes);
  const missed = changes.filter((change) => !text.includes(change.sha.slice(0, 7)) && !isListed(change));
  const tooHigh = missed.filter(isTooLow);
  const worst = tooHigh.find(({ breaking }) => breaking) ?? tooHigh[0];
  if (worst) {
    const what = worst.breaking ? "breaking change" : "change";
    const short = sha.slice(0, 7);
    throw new Failure(
      "state",
      `${tag} would hold the ${what} ${named(worst)}, which its version and notes leave out; ` +
        `revert ${short} and release again or, to keep the version, run "git tag ${shellWord(tag)} ${short}"`,
    );
  }
  if (missed.length === 0) return [];
  const list = firstFew(missed.map(named));
  return [`${tag} holds ${counted(missed.length, "change")} that its notes leave out: ${list}`];
}

/** The changes that were made on top of the release commit, and so wait for the next release. */
function checkLaterChanges(history: History, { pkg, tag, sha }: Release): string[] {
  const { graph } = history;
  const commit = graph.find(sha)!;
  const { entries, walked } = changesAfter(history, pkg, commit);
  const isOnTop = graph.descendants(commit, walked);
  const later = entries.filter((change) => change.bump !== "none" && isOnTop[graph.find(change.sha)!]);
  if (later.length === 0) return [];
  const left = `${counted(later.length, "later change")} to the next release: ${firstFew(later.map(named))}`;
  return [`${tag} goes on ${sha.slice(0, 7)}, and leaves ${left}`];
}

/** Returns warnings. Nothing is known of what a version that was set by hand was meant to hold. */
export async function checkTaggedChanges(
  { settings, root, head }: Checkout,
  releases: readonly (Release & { readonly isReleaseCommit: boolean })[],
): Promise<string[]> {
  const checked = releases.filter(({ isReleaseCommit }) => isReleaseCommit);
  if (checked.length === 0) return [];
  const packages = [...new Set(checked.map(({ pkg }) => pkg))];
  const after = lastReleaseCommits(await findLastTags(settings.repository, packages, head));
  const whole = await readHistory(settings, { to: head, after, untagged: releases });
  const files = new FileEdits(root);
  return packages.flatMap((pkg) => {
    const history = packageHistory(whole, pkg);
    const own = checked.filter((release) => release.pkg === pkg);
    const missed = own.flatMap((release) => checkMissedChanges(history, files, release));
    return [...missed, ...checkLaterChanges(history, releases.findLast((release) => release.pkg === pkg)!)];
  });
}
