import { printError } from "../../host/terminal.ts";
import { withLinkedStore } from "../../journal/links/update.ts";
import { withCurrentCommits } from "../../journal/queries.ts";
import { searchEntries } from "../../journal/store/search.ts";
import { choice, defineCommand, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation } from "./context.ts";
import { parseCount, showEntries } from "./listing.ts";

export default defineCommand({
  brief: "Find entries containing all these words",
  details: "Looks in answers, tags, commit messages and paths, whatever their letter case or accents.",
  examples: [["cache invalid", 'Entries with words that begin "cache" and "invalid"']],
  flags: {
    limit: value("COUNT", "Show at most COUNT (50 by default)", "n"),
    format: choice(["text", "json"], "How to show the entries", "text"),
    ...REPOSITORY_FLAGS,
  },
  operands: [{
    placeholder: "WORDS",
    brief: 'Words, or their beginnings; a "phrase" in double quotes',
    many: true,
  }],
  async run(flags, words) {
    const limit = parseCount(flags.limit ?? "50", "--limit");
    const query = words.join(" ");
    const location = await journalLocation(flags);
    const entries = await withLinkedStore(
      location,
      (store) => withCurrentCommits(store, location, searchEntries(store, query, limit + 1)),
    );
    showEntries(entries.slice(0, limit), flags.format, query);
    if (entries.length > limit) printError(`These are the newest ${limit}; --limit shows more.\n`);
  },
});
