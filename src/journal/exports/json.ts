import { timestampOf } from "../calendar.ts";
import type { JournalEntry } from "../entry.ts";

/** An entry as `log --format json` and `export --json` give it. Fields are named after the store's columns. */
export function entryJson(entry: JournalEntry): object {
  return {
    id: entry.id,
    hook: entry.kind,
    occurred_at: timestampOf(entry.time),
    skipped: entry.skipped,
    commit_hash: entry.commit ?? null,
    commit_msg: entry.message ?? null,
    related_commit: entry.reverted ?? null,
    path: entry.path ?? null,
    detail: entry.detail ?? null,
    answers: entry.answers.map(({ question, answer, tag }) => ({ question, answer, tag: tag || null })),
  };
}
