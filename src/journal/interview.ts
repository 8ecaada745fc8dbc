import type { JournalSettings } from "../config/sections/journal.ts";
import type { Change } from "../git/change.ts";
import { personIsPresent } from "../host/person.ts";
import { captionOf, headerOf, type JournalEvent } from "./entry.ts";
import type { Location } from "./location.ts";
import { isPaused } from "./pause.ts";
import { type Store, withWritableStore } from "./store/open.ts";
import { recentQuestions, wasInterviewed } from "./store/read.ts";
import { addEvent } from "./store/write.ts";

const QUESTIONS_PER_COMMIT = 2;

/** What an interview needs only if somebody is there to answer. */
export interface InterviewSources {
  settings(): Promise<JournalSettings>;
  change(): Promise<Change | undefined>;
}

async function questionsFor(
  store: Store,
  { kind, message = "" }: JournalEvent,
  { pool, window }: JournalSettings["questions"],
  sources: InterviewSources,
): Promise<string[]> {
  const { contextQuestion, draw, postMortem } = await import("./questions.ts");
  if (kind === "revert") {
    const [, quoted, conventional] = /^(?:\w+ "(.*)"|revert[^:]*: (.*))$/i.exec(headerOf(message)) ?? [];
    return postMortem(quoted ?? conventional);
  }
  const change = await sources.change();
  const context = change && contextQuestion(change);
  const recent = window === 0 ? undefined : recentQuestions(store, kind, window);
  return [...context ? [context] : [], ...draw(pool, recent, QUESTIONS_PER_COMMIT)]
    .slice(0, QUESTIONS_PER_COMMIT);
}

/** Asks about a commit, once. With nobody there, or while paused, it records that the interview was skipped. */
export function interview(location: Location, event: JournalEvent, sources: InterviewSources): Promise<void> {
  return withWritableStore(location, async (store) => {
    if (event.commit !== undefined && wasInterviewed(store, event.commit)) return;
    if (!await personIsPresent() || isPaused(location)) return void addEvent(store, event);
    const { questions: settings } = await sources.settings();
    const questions = await questionsFor(store, event, settings, sources);
    const title = `${event.kind === "revert" ? "Post-mortem" : "Journal"} ${captionOf(event)}`.trim();
    const { askQuestions } = await import("./conversation.ts");
    await askQuestions(store, { title, event, questions, timeout: settings.timeout, unexpected: true });
  });
}
