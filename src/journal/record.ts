// The entries that people make of their own accord: notes, decisions and reflections.
import type { JournalSettings } from "../config/sections/journal.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { messageOf } from "../git/latest.ts";
import { changedFiles } from "../git/publish.ts";
import { findCommit, resolveCommit } from "../git/repository.ts";
import { print } from "../host/terminal.ts";
import type { Palette } from "../text/palette.ts";
import { dayHeading, now, startOfDay } from "./calendar.ts";
import { askQuestions, requirePerson } from "./conversation.ts";
import { DECISION_FIELD_NAMES, DECISION_FIELDS, type DecisionField } from "./decisions.ts";
import { answerTo, type JournalEvent } from "./entry.ts";
import { writeReflection } from "./exports/files.ts";
import { type Location, outputFolder, storedPath } from "./location.ts";
import { draw, REFLECTIONS } from "./questions.ts";
import { withWritableStore } from "./store/open.ts";
import { recentQuestions } from "./store/read.ts";
import { addEvent } from "./store/write.ts";
import { activityText } from "./views/stats.ts";

/** HEAD, if no tracked file has changed since it was committed. */
async function cleanHead(repository: Repository): Promise<string | undefined> {
  return (await changedFiles(repository)).length === 0 ? await findCommit(repository, "HEAD") : undefined;
}

/** Adds a note, and returns what it is about. */
export async function recordNote(
  location: Location,
  text: string,
  about: { readonly commit?: string; readonly file?: string },
): Promise<JournalEvent> {
  const answer = answerTo("", text);
  if (answer.answer === "") throw new Failure("usage", "the note is empty");
  const { repository, root } = location;
  const path = about.file === undefined ? undefined : storedPath(location, about.file);
  const commit = about.commit !== undefined
    ? await resolveCommit(repository, about.commit)
    : root && await cleanHead(repository);
  const event = {
    kind: "note",
    commit,
    message: commit && await messageOf(repository, commit),
    path,
  } as const;
  await withWritableStore(location, (store) => addEvent(store, event, [answer]));
  return event;
}

/** Records the fields that are given or, with none, asks for all. Returns whether any has an answer. */
export async function recordDecision(
  location: Location,
  fields: Readonly<Partial<Record<DecisionField, string>>>,
): Promise<boolean> {
  const all = DECISION_FIELD_NAMES.map((name) =>
    answerTo(DECISION_FIELDS[name].question, fields[name] ?? "")
  );
  const given = all.filter(({ answer }) => answer !== "");
  if (given.length === 0) await requirePerson("pass --context, --options, --decision and --consequences");
  const event = { kind: "decision" } as const;
  return await withWritableStore(location, async (store) => {
    if (given.length > 0) return Boolean(addEvent(store, event, given));
    const questions = all.map(({ question }) => question);
    return (await askQuestions(store, { title: "Decision", event, questions })).answers.length > 0;
  });
}

/** Shows the day's figures and asks two questions. Returns the file that the answers were added to, if any. */
export async function recordReflection(
  location: Location,
  { "deep-reflect": { enabled, "output-dir": folder } }: JournalSettings,
  colours: Palette,
): Promise<string | undefined> {
  await requirePerson('"commitwright journal note" needs none');
  const time = now();
  const { answers } = await withWritableStore(location, (store) => {
    print(`${colours.bold(dayHeading(time))}\n${activityText(store, startOfDay(time), time)}`);
    const questions = draw(REFLECTIONS, recentQuestions(store, "reflect", REFLECTIONS.length), 2);
    return askQuestions(store, { title: "Reflection", event: { kind: "reflect" }, questions });
  });
  if (!enabled || answers.length === 0) return undefined;
  return writeReflection(outputFolder(location, folder, "reflections"), time, answers);
}
