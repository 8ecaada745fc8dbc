// What the commands that stand in for another tool share.
import type { OwnConfigLoader } from "../../compat/own_config.ts";
import type { Failure } from "../../failure.ts";
import type { SetupOptions } from "../../setup/setup.ts";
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

/** The code for our own config is loaded only if the tool's config is gone. */
export function ownConfigLoader(options: SetupOptions = {}): OwnConfigLoader {
  return async (config) => await (await import("../../setup/setup.ts")).loadSetup({ ...options, config });
}
