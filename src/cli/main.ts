import { EXIT_CODES } from "../failure.ts";
import { print } from "../host/terminal.ts";
import { VERSION } from "../version.ts";
import { COMMANDS } from "./commands.ts";
import { dispatch } from "./dispatch.ts";
import { reportFailure } from "./report_failure.ts";

/** Runs a command line and returns its exit code. Every error ends here. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    if (args[0] === "--version" || args[0] === "-V") return print(`${VERSION}\n`) ?? 0;
    return await dispatch("commitwright", COMMANDS, args) ?? 0;
  } catch (error) {
    return EXIT_CODES[reportFailure(error).kind];
  }
}
