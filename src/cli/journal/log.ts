import type { Repository } from "../../git/git.ts";
import { resolveCommit } from "../../git/repository.ts";
import { parseDay } from "../../journal/calendar.ts";
import { KINDS } from "../../journal/entry.ts";
import { type Store, withStore } from "../../journal/store/open.ts";
import { findEntries, idsOfCommit } from "../../journal/store/read.ts";
import { choice, defineCommand, toggle, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate, SINCE } from "./context.ts";
import { FORMAT, parseLimit, showEntries } from "./listing.ts";

/** The store is asked first, as it remembers commits that git has since dropped. */
async function idsOfRevision(store: Store, repository: Repository, revision: string): Promise<string[]> {
  if (!/^[0-9a-f]+$/i.test(revision)) return idsOfCommit(store, await resolveCommit(repository, revision));
  const ids = idsOfCommit(store, revision.toLowerCase());
  if (ids.length > 0) return ids;
  const named = await resolveCommit(repository, revision).catch(() => undefined);
  return named === undefined ? [] : idsOfCommit(store, named);
}

export default defineCommand({
  brief: "Show the entries, newest first",
  examples: [["--commit HEAD", "What you were thinking at the last commit"], [
    "--hook decision",
    "Only decisions",
  ]],
  flags: {
    hook: choice(KINDS, "Only this kind of event"),
    since: SINCE,
    skipped: toggle("Only events whose questions all went unanswered"),
    commit: value("REV", "Only entries about this commit: the start of its hash, or any revision"),
    tag: value("TAG", "Only entries with an answer that has this tag"),
    limit: value("COUNT", "At most this many", "n"),
    format: FORMAT,
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    const filter = {
      kind: flags.hook,
      since: flags.since === undefined ? undefined : parseDay(flags.since),
      skipped: flags.skipped || undefined,
      tag: flags.tag,
      limit: flags.limit === undefined ? undefined : parseLimit(flags.limit),
    };
    const location = await locate(flags);
    const entries = await withStore(location, async (store) => {
      const { commit } = flags;
      const ids = commit === undefined ? undefined : await idsOfRevision(store, location.repository, commit);
      return findEntries(store, { ...filter, ids });
    });
    showEntries(entries, flags.format);
  },
});
