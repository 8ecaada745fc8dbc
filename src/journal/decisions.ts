import { shorten } from "../text/characters.ts";
import { headerOf, type JournalEntry } from "./entry.ts";

/** A decision's four parts. An answer belongs to the part whose cue its question holds, whoever worded it. */
export const DECISION_FIELDS = {
  context: {
    heading: "Context",
    question: "Which situation or constraint calls for a choice now?",
    cue: /situation|constraint/i,
  },
  options: {
    heading: "Options Considered",
    question: 'Which alternatives were on the table? Put ";" between them.',
    cue: /alternatives/i,
  },
  decision: {
    heading: "Decision",
    question: "Which way did you decide, and for what reason?",
    cue: /\bdecide\b/i,
  },
  consequences: {
    heading: "Consequences",
    question: "What does it make you give up, and what are its risks?",
    cue: /give up/i,
  },
} as const;

export type DecisionField = keyof typeof DECISION_FIELDS;

export const DECISION_FIELD_NAMES = Object.keys(DECISION_FIELDS) as DecisionField[];

export function decisionFieldOf({ answers }: JournalEntry, part: DecisionField): string | undefined {
  return answers.find(({ question }) => DECISION_FIELDS[part].cue.test(question))?.answer;
}

export function titleOf(entry: JournalEntry): string {
  return shorten(headerOf(decisionFieldOf(entry, "decision") ?? entry.answers[0]?.answer ?? "Untitled"), 72);
}
