// What the commands that stand in for another tool share.
import type { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import type { Selection } from "../../lint/history.ts";
import { withContext } from "../../lint/message.ts";
import { judge, type Verdict } from "../../rules/judge.ts";
import type { Policy } from "../../rules/policy.ts";
import type { Subject } from "../../rules/rule.ts";
import { runCommand } from "../arguments.ts";
import type { Command, Outcome } from "../command.ts";
import { reportFailure } from "../main.ts";

/** Gives a command the other tool's exit codes, for wrong arguments too. `run` may parse them in its own way. */
export function imitate(
  tool: string,
  command: Command,
  exitCodeOf: (failure: Failure) => number,
  run = (name: string, args: readonly string[]): Promise<Outcome> => runCommand(name, command, args),
): Command {
  return {
    ...command,
    raw: true,
    run: (_, args) => run(`commitwright as ${tool}`, args).catch((error) => exitCodeOf(reportFailure(error))),
  };
}

/** Judges one message, with the staged change, or each of the selected commits. */
export async function judgeAll(
  source: Subject | Selection,
  policy: Policy,
  repository: Repository,
  onVerdict: (verdict: Verdict) => void,
): Promise<void> {
  if ("message" in source) {
    return onVerdict(judge(policy, await withContext(source, policy, repository, true)));
  }
  const { lintHistory } = await import("../../lint/history.ts");
  await lintHistory(repository, policy, source, onVerdict);
}
