import { withWritableStore } from "../../journal/store/open.ts";
import { watch } from "../../journal/watch/watch.ts";
import { defineCommand, toggle } from "../command.ts";
import { reportFailure } from "../report_failure.ts";
import { CONFIGURED_FLAGS, journalLocation, settingsOf } from "./context.ts";

export default defineCommand({
  brief: "Watch saved files for complexity, weak variable names, and large pastes or deletions",
  examples: [["", "Watch this working tree until Ctrl-C"]],
  details: "Run it in a second terminal while you work.",
  flags: {
    verbose: toggle("Print every changed file"),
    ...CONFIGURED_FLAGS,
  },
  async run(flags) {
    const location = await journalLocation(flags);
    const settings = await settingsOf(flags);
    const options = { verbose: flags.verbose, warn: reportFailure };
    await withWritableStore(location, (store) => watch(store, location, settings, options));
  },
});
