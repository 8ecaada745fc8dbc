import { shorten } from "./characters.ts";

/** "1 commit", "2 commits". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A user's text inside one of our sentences. */
export function quoted(text: string): string {
  return `"${shorten(text, 60)}"`;
}

/** `3f9c2ab "fix: round prices"`. */
export function quotedCommit(sha: string, text: string): string {
  return `${sha.slice(0, 7)} ${quoted(text)}`;
}

/** "a, b or c". */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

const NAMED = 3;

/** "a, b, c, and 4 more". */
export function firstFew(names: readonly string[]): string {
  return names.slice(0, NAMED).join(", ") +
    (names.length > NAMED ? `, and ${names.length - NAMED} more` : "");
}
