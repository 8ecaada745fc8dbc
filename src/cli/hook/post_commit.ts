import type { Change } from "../../git/change.ts";
import { changeOf, isReplaying, type LatestCommit, latestCommit } from "../../git/latest.ts";
import { classifyCommit } from "../../journal/classify.ts";
import type { JournalEvent } from "../../journal/entry.ts";
import { interview } from "../../journal/interview.ts";
import type { Location } from "../../journal/location.ts";
import { defineCommand } from "../command.ts";
import { type JournalFlags, locate, settingsOf } from "../journal/context.ts";
import { reportFailure } from "../report_failure.ts";
import { neverFailing } from "./never_failing.ts";

/** Holds an interview. A broken config is reported, and does not cost the thoughts that it would have kept. */
export function askAbout(
  flags: JournalFlags,
  location: Location,
  event: JournalEvent,
  change: () => Promise<Change | undefined> = () => Promise.resolve(undefined),
): Promise<void> {
  const settings = () =>
    settingsOf(flags).catch(async (error) => {
      reportFailure(error);
      return (await import("../../setup/journal.ts")).defaultSettings();
    });
  return interview(location, event, { settings, change });
}

/** Asks about the commit at HEAD, unless `settled` finds that there is no need. */
export async function afterCommit(
  flags: JournalFlags,
  settled?: (location: Location, latest: LatestCommit) => Promise<boolean>,
): Promise<void> {
  const [location, latest] = await Promise.all([locate(flags), latestCommit({})]);
  const event = isReplaying(location.gitFolder) ? undefined : classifyCommit(latest);
  if (event === undefined || await settled?.(location, latest)) return;
  await askAbout(flags, location, event, () => changeOf(location.repository, latest.sha));
}

export default defineCommand({
  brief: "Ask about the commit that was just made",
  run: () => neverFailing(() => afterCommit({})),
});
