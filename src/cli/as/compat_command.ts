// What the commands that stand in for another tool share.
import type { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import type { CommitSelection } from "../../lint/history.ts";
import { withContext } from "../../lint/message.ts";
import { lintMessage, type LintResult } from "../../rules/lint_message.ts";
import type { Policy } from "../../rules/policy.ts";
import type { LintInput } from "../../rules/rule.ts";
import { runCommand } from "../arguments.ts";
import type { Command, ExitCode } from "../command.ts";
import { reportFailure } from "../report_failure.ts";

/** Gives a command the other tool's exit codes, for wrong arguments too. `run` may parse them in its own way. */
export function defineCompatCommand(
  tool: string,
  command: Command,
  exitCodeOf: (failure: Failure) => number,
  run = (name: string, args: readonly string[]): Promise<ExitCode> => runCommand(name, command, args),
): Command {
  return {
    ...command,
    raw: true,
    run: (_, args) => run(`commitwright as ${tool}`, args).catch((error) => exitCodeOf(reportFailure(error))),
  };
}

/** Lints one message, with the staged change, or each of the selected commits. */
export async function lintAll(
  source: LintInput | CommitSelection,
  policy: Policy,
  repository: Repository,
  onResult: (result: LintResult) => void,
): Promise<void> {
  if ("message" in source) {
    return onResult(lintMessage(policy, await withContext(source, policy, repository, true)));
  }
  const { lintHistory } = await import("../../lint/history.ts");
  await lintHistory(repository, policy, source, onResult);
}
