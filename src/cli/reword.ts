import { reword } from "../reword/reword.ts";
import { loadSetup } from "../setup/setup.ts";
import { defineCommand, toggle, value } from "./command.ts";
import { SETUP_FLAGS } from "./setup_flags.ts";

export default defineCommand({
  brief: "Repair this branch's commit messages",
  details:
    "Applies the safe fixes and, at a terminal, offers suggested fixes and the editor for the rest. Only messages change. " +
    "Exits 1 if an error remains.",
  examples: [
    ["", "Repair this branch's own commits"],
    ["--dry-run", "Show each message before and after, and change nothing"],
    ["--from HEAD~3", "Repair the last three commits"],
  ],
  flags: {
    from: value("A", "Repair the commits after A"),
    root: toggle("Repair the branch's whole history"),
    "dry-run": toggle("Only show the changes"),
    strict: toggle("Fail on warnings too"),
    ...SETUP_FLAGS,
  },
  adviceFor(word) {
    if (word === "--fix") return "you do not need it: reword always applies the safe fixes";
    if (word.startsWith("-")) return undefined;
    return `to repair the commits after a revision, use "--from ${word.split("..")[0]}"`;
  },
  async run(flags) {
    const options = { from: flags.from, root: flags.root, dryRun: flags["dry-run"], strict: flags.strict };
    return await reword(await loadSetup(flags), options) ? 0 : 1;
  },
});
