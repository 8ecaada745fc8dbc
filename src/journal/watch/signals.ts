import type { JournalSettings } from "../../config/sections/journal.ts";
import { counted } from "../../text/wording.ts";
import type { EventKind, JournalEvent } from "../entry.ts";
import type { SnapshotDiff } from "./snapshot.ts";

/** Something that the watcher saw, and what it asks about it. */
export interface WatchSignal extends JournalEvent {
  readonly path: string;
  readonly detail: string;
  readonly question: string;
}

/** The one question that an edit's size raises, if any. */
export function sizeSignal(
  path: string,
  edit: SnapshotDiff,
  limits: JournalSettings["thresholds"],
): WatchSignal | undefined {
  const reaches = (count: number, limit: number): boolean => limit > 0 && count >= limit;
  const added = edit.added.length;
  const growth = (kind: EventKind, question: string): WatchSignal => (
    { kind, path, detail: counted(added, "new line"), question }
  );
  const undo: WatchSignal | undefined = reaches(edit.removed, limits["undo-spike-lines"])
    ? {
      kind: "undo_spike",
      path,
      detail: `${counted(edit.removed, "line")} removed`,
      question: "Was that a dead end, or planned tidying? What did it teach you?",
    }
    : undefined;
  if (undo && edit.removed > added) return undo;
  if (reaches(added, limits["paste-lines"])) {
    return growth("paste", "If this was pasted, where from, and could you explain every line?");
  }
  if (reaches(added, limits["ai-reflect-lines"])) {
    return growth("ai_reflect", "Did an AI write any of this? If so, how did you check it?");
  }
  return undo;
}

export function namingSignal(path: string, name: string): WatchSignal {
  return {
    kind: "naming",
    path,
    detail: `weak name "${name}"`,
    question: `Which name would say more than "${name}"?`,
  };
}

export function deadTimeSignal(path: string, minutes: number): WatchSignal {
  return {
    kind: "dead_time",
    path,
    detail: `${counted(minutes, "minute")} with little progress`,
    question: "Can you still say in one sentence what you are trying to do here?",
  };
}
