import { printError } from "../../host/terminal.ts";
import { withStore } from "../../journal/store/open.ts";
import { searchEntries } from "../../journal/store/search.ts";
import { defineCommand, value } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { locate } from "./context.ts";
import { FORMAT, parseLimit, showEntries } from "./listing.ts";

export default defineCommand({
  brief: "Find the entries that hold all of some words",
  details: "Looks in answers, tags, commit messages and paths, whatever their letter case or accents.",
  examples: [["cache invalid", 'Entries with words that begin "cache" and "invalid"']],
  flags: {
    limit: value("COUNT", "At most this many; 50 if absent", "n"),
    format: FORMAT,
    ...REPOSITORY_FLAGS,
  },
  operands: [{
    placeholder: "WORDS",
    brief: 'Words, or their beginnings; a "phrase" in double quotes',
    many: true,
  }],
  async run(flags, words) {
    const limit = parseLimit(flags.limit ?? "50");
    const query = words.join(" ");
    const entries = await withStore(await locate(flags), (store) => searchEntries(store, query, limit + 1));
    showEntries(entries.slice(0, limit), flags.format);
    if (entries.length > limit) printError(`These are the newest ${limit}; --limit shows more.\n`);
  },
});
