import { shorten } from "../text/characters.ts";
import { type Entry, headerOf } from "./entry.ts";

/** A decision's four parts. An answer belongs to the part whose cue its question holds, whoever worded it. */
export const PARTS = {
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

export type Part = keyof typeof PARTS;

export const PART_NAMES = Object.keys(PARTS) as Part[];

export function partOf({ answers }: Entry, part: Part): string | undefined {
  return answers.find(({ question }) => PARTS[part].cue.test(question))?.answer;
}

export function titleOf(entry: Entry): string {
  return shorten(headerOf(partOf(entry, "decision") ?? entry.answers[0]?.answer ?? "Untitled"), 72);
}
