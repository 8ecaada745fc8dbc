import { afterRewrite } from "../../hooks/run/journal.ts";
import { findJournal } from "../../setup/journal_location.ts";
import { defineCommand } from "../command.ts";
import { gitArguments } from "./git_arguments.ts";
import { neverFailing } from "./never_failing.ts";

export default defineCommand({
  brief: "Move journal entries to amended or rebased commits",
  operands: [gitArguments("amend or rebase")],
  run: (_, [command]) => neverFailing(async () => void await afterRewrite(await findJournal({}), command)),
});
