import { afterCommit } from "../../hooks/run/journal.ts";
import { defineCommand } from "../command.ts";
import { neverFailing } from "./never_failing.ts";

export default defineCommand({
  brief: "Ask about the commit that was just made",
  run: () => neverFailing(() => afterCommit({})),
});
