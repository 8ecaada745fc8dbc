import { askAboutCommit, askAboutStaged, askPostMortem, checkForRevert } from "../../../hooks/as_grit/run.ts";
import { defineCommand, toggle } from "../../command.ts";
import { gitArguments } from "../../hook/git_arguments.ts";
import { neverFailing } from "../../hook/never_failing.ts";

export const commit = defineCommand({
  brief: "Ask about the staged changes; in a hook, leave that to post-commit",
  run: () => neverFailing(askAboutStaged),
});

export const postCommit = defineCommand({
  brief: 'Ask about the commit that was just made, or attach the answers given to "commit"',
  run: () => neverFailing(askAboutCommit),
});

export const revert = defineCommand({
  brief: "Ask the three questions of a post-mortem",
  flags: {
    check: toggle("For a hook: move entries after a rewrite, or else ask only if HEAD is a new revert"),
  },
  operands: [gitArguments("amend or rebase")],
  run: ({ check }, [command]) => check ? neverFailing(() => checkForRevert(command)) : askPostMortem(),
});
