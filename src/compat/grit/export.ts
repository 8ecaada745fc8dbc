import { type Time, timestampOf } from "../../journal/calendar.ts";
import type { JournalEntry } from "../../journal/entry.ts";

/** What `grit push --json` writes: no skipped events, and no keys for what is empty. */
export function gritJson(entries: readonly JournalEntry[], time: Time): object {
  const events = entries.filter(({ skipped }) => !skipped).map(({ id, kind, time, message, answers }) => ({
    id,
    hook: kind,
    occurred_at: timestampOf(time),
    commit_msg: message,
    answers: answers.length === 0
      ? undefined
      : answers.map((each) => ({ ...each, tag: each.tag || undefined })),
  }));
  return { exported_at: timestampOf(time), events };
}
