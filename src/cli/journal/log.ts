import { parseDay } from "../../journal/calendar.ts";
import { KINDS } from "../../journal/entry.ts";
import { listEntries } from "../../journal/queries.ts";
import { choice, defineCommand, toggle, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate, SINCE } from "./context.ts";
import { FORMAT, parseLimit, showEntries } from "./listing.ts";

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
    const entries = await listEntries(await locate(flags), filter, flags.commit);
    showEntries(entries, flags.format);
  },
});
