import { Failure } from "../../failure.ts";
import { print, printError } from "../../host/terminal.ts";
import { parseDay } from "../../journal/calendar.ts";
import { KINDS } from "../../journal/entry.ts";
import { draftMarkdown } from "../../journal/exports/draft.ts";
import { listEntries, listRecentWork } from "../../journal/queries.ts";
import { choice, defineCommand, toggle, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, SINCE } from "./context.ts";
import { parseCount, showEntries } from "./listing.ts";

export default defineCommand({
  brief: "Show the entries, newest first",
  examples: [
    ["--commit HEAD", "What you were thinking at the last commit"],
    ["--from main --format markdown", "A draft of this branch's pull request"],
    ["--since yesterday --format markdown", "A draft for a stand-up"],
  ],
  flags: {
    hook: choice(KINDS, "Only this kind of entry"),
    since: SINCE,
    skipped: toggle("Only unanswered entries"),
    commit: value("REV", "Only entries about this commit"),
    from: value("REV", "Only entries about commits after REV"),
    to: value("REV", "End at REV, not HEAD"),
    tag: value("TAG", "Only entries with this tag"),
    limit: value("COUNT", "Show at most COUNT", "n"),
    format: choice(["text", "json", "markdown"], "How to show the entries", "text"),
    ...REPOSITORY_FLAGS,
  },
  async run(flags) {
    if (flags.commit !== undefined && (flags.from ?? flags.to) !== undefined) {
      throw new Failure("usage", "--commit cannot be used with --from or --to");
    }
    const filter = {
      kind: flags.hook,
      since: flags.since === undefined ? undefined : parseDay(flags.since),
      skipped: flags.skipped || undefined,
      tag: flags.tag?.replace(/^\[(.*)\]$/, "$1"),
      limit: flags.limit === undefined ? undefined : parseCount(flags.limit, "--limit"),
    };
    const location = await journalLocation(flags);
    const isStandUp = flags.format === "markdown" && (flags.commit ?? flags.from ?? flags.to) === undefined;
    const { entries, commits } =
      await (isStandUp ? listRecentWork(location, filter) : listEntries(location, filter, flags));
    if (flags.format !== "markdown") return showEntries(entries, flags.format);
    // A filter asks for certain entries, so then the commits that have none are left out.
    const narrowing = isStandUp ? { ...filter, since: undefined } : filter;
    const isFiltered = Object.values(narrowing).some((each) => each !== undefined);
    const draft = draftMarkdown({ entries, commits: isFiltered ? [] : commits });
    if (draft === "") printError("No entries.\n");
    print(draft);
  },
});
