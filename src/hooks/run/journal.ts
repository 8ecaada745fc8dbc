// The journal's hooks: post-commit asks about a commit, and post-rewrite keeps entries with theirs.
import type { Change } from "../../git/change.ts";
import { layoutInHook } from "../../git/hook_layout.ts";
import { changeOf, isReplaying, type LatestCommit, latestCommit, parseRewrites } from "../../git/latest.ts";
import { recordedRewrites } from "../../git/rewritten.ts";
import { isReleaseHeader } from "../../history/release_commit.ts";
import { fileInfo, readBytes } from "../../host/files.ts";
import { runtime } from "../../host/runtime.ts";
import { printError } from "../../host/terminal.ts";
import { classifyCommit } from "../../journal/classify.ts";
import { headerOf, type JournalEvent } from "../../journal/entry.ts";
import { interview } from "../../journal/interview.ts";
import { FINGERPRINTS_IN_A_HOOK, updateLinks } from "../../journal/links/update.ts";
import type { Location } from "../../journal/location.ts";
import { withStore } from "../../journal/store/open.ts";
import { findJournalFor, type JournalOptions } from "../../setup/journal_location.ts";
import { reasonOf } from "../../failure.ts";
import { printable } from "../../text/printable.ts";

/** Holds an interview. A broken config is reported, and the default questions are asked. */
export function askAbout(
  options: JournalOptions,
  location: Location,
  event: JournalEvent,
  change: () => Promise<Change | undefined> = () => Promise.resolve(undefined),
): Promise<void> {
  const settings = async () => {
    const { defaultSettings, loadJournalSettings } = await import("../../setup/journal.ts");
    return await loadJournalSettings(options).catch((error) => {
      printError(`commitwright: ${printable(reasonOf(error))}\n`);
      return defaultSettings();
    });
  };
  return interview(location, event, { settings, change });
}

/** Asks about the commit at HEAD, unless `isAnswered` finds that there is no need. */
export async function afterCommit(
  options: JournalOptions,
  isAnswered?: (location: Location, latest: LatestCommit) => Promise<boolean>,
): Promise<void> {
  const [location, latest] = await Promise.all([
    findJournalFor(options, options.repository === undefined ? layoutInHook() : undefined),
    // This fails if git distrusts the repository.
    latestCommit({}),
  ]);
  if (isReplaying(location.gitFolder)) return;
  // A tool writes a release commit, so there is nothing to ask about it.
  const event = isReleaseHeader(headerOf(latest.message)) ? undefined : classifyCommit(latest);
  if (event !== undefined && !await isAnswered?.(location, latest)) {
    await askAbout(options, location, event, () => changeOf(location.repository, latest.sha));
  } else if (fileInfo(location.store)) {
    // Nothing is asked about a WIP commit or a fixup, but a note may be waiting for it.
    await withStore(location, (store) => updateLinks(store, location, FINGERPRINTS_IN_A_HOOK));
  }
}

/**
 * Follows the rewrites that git lists on standard input, and returns whether there were any. pre-commit does not
 * pass that list on, so then it is looked up by `command`, which is "amend" or "rebase".
 */
export async function afterRewrite(
  location: Location,
  command: string | undefined = runtime.env("PRE_COMMIT_REWRITE_COMMAND"),
): Promise<boolean> {
  const listed = runtime.isTerminal(0) ? [] : parseRewrites(new TextDecoder().decode(readBytes(0)));
  const rewrites = listed.length > 0 ? listed : await recordedRewrites(location.repository, command);
  const { followRewrites } = await import("../../journal/rewrites.ts");
  await followRewrites(location, rewrites, command);
  return rewrites.length > 0;
}
