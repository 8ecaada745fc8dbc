// Search scans a folded copy of each entry's text. FTS5 is not used: Node 22.13 is built without it, and its
// triggers would stop any such program from writing to the store.
import { Failure } from "../../failure.ts";
import type { Entry } from "../entry.ts";
import { foldWords } from "../words.ts";
import type { Store } from "./open.ts";
import { findEntries } from "./read.ts";

/** Few enough that a commit made meanwhile hardly waits for the lock. */
const BATCH = 2000;

function wordsOf({ message, path, answers }: Entry): string {
  const texts = [message, path, ...answers.flatMap(({ tag, answer }) => [tag, answer])];
  // The mark keeps a phrase from matching across two answers.
  return texts.flatMap((text) => text ? foldWords(text) : []).join(" |");
}

function staleIds(store: Store, limit: number): string[] {
  return store.column<string>("SELECT event_id FROM search_words WHERE words IS NULL LIMIT ?", limit);
}

function refresh(store: Store): void {
  while (staleIds(store, 1).length > 0) {
    store.transaction(() => {
      const ids = staleIds(store, BATCH);
      const entries = new Map(findEntries(store, { ids }).map((entry) => [entry.id, entry]));
      for (const id of ids) {
        const entry = entries.get(id);
        const sql = "UPDATE search_words SET occurred_at = ?, words = ? WHERE event_id IS ?";
        store.run(sql, entry?.time ?? null, entry ? wordsOf(entry) : "", id);
      }
    });
  }
}

/** The newest entries that hold every phrase. The last word of a phrase need only begin a word. */
export function searchEntries(store: Store, phrases: readonly string[], limit: number): Entry[] {
  const wanted = phrases.map(foldWords).filter(Boolean);
  if (wanted.length === 0) throw new Failure("usage", "give at least one word to search for");
  try {
    refresh(store);
  } catch (error) {
    // A read-only store is still searched: what is stale is folded below, and not kept.
    if (!(error instanceof Failure && error.kind === "permission")) throw error;
  }
  const unkept = findEntries(store, { ids: staleIds(store, -1) })
    .filter((entry) => wanted.every((phrase) => wordsOf(entry).includes(phrase)));
  const sql = `SELECT event_id FROM search_words WHERE ${wanted.map(() => "words GLOB ?").join(" AND ")}
               ORDER BY occurred_at DESC, rowid DESC LIMIT ?`;
  const kept = store.column<string>(sql, ...wanted.map((phrase) => `*${phrase}*`), limit);
  return findEntries(store, { ids: [...kept, ...unkept.map(({ id }) => id)], limit });
}
