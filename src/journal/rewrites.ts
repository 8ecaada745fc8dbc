// Keeps entries with their commits when an amend, a rebase or `reword` replaces those.
import { readLog } from "../git/log.ts";
import { fileInfo } from "../host/files.ts";
import type { Location } from "./location.ts";
import { withWritableStore } from "./store/open.ts";
import { addAliases, moveEntries, type Rewrite } from "./store/write.ts";

/** Moves entries to the commits that replaced theirs, and gives them those commits' messages. */
export async function followRewrites(location: Location, rewrites: readonly Rewrite[]): Promise<void> {
  if (rewrites.length === 0 || !fileInfo(location.store)) return;
  await withWritableStore(location, async (store) => {
    const messages = new Map<string, string>();
    const request = { args: ["--no-walk", "--ignore-missing"], revisions: rewrites.map(([, to]) => to) };
    await readLog(location.repository, request, ({ sha, message }) => messages.set(sha, message.trim()));
    moveEntries(store, rewrites, messages);
  });
}

/** Lets the commits that are about to replace others find their entries, should `followRewrites` never run. */
export async function prepareForRewrites(location: Location, rewrites: readonly Rewrite[]): Promise<void> {
  if (fileInfo(location.store)) await withWritableStore(location, (store) => addAliases(store, rewrites));
}
