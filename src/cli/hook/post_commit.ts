import { afterCommit } from "../../hooks/run/journal.ts";
import { defineCommand } from "../command.ts";
import { neverFailing } from "./never_failing.ts";

export default defineCommand({
  brief: "Ask the journal's questions about the new commit",
  run: () => neverFailing(() => afterCommit({})),
});
