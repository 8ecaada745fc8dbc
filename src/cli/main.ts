import { EXIT_CODES, Failure, reasonOf } from "../failure.ts";
import { errorCode, systemFailure } from "../host/errors.ts";
import { runtime } from "../host/runtime.ts";
import { print, tell } from "../host/terminal.ts";
import { didYouMean } from "../text/nearest.ts";
import { printable } from "../text/printable.ts";
import { quoted } from "../text/wording.ts";
import { VERSION } from "../version.ts";
import { runCommand } from "./arguments.ts";
import { type Group, isGroup, type Outcome } from "./command.ts";
import { COMMANDS } from "./commands.ts";

export async function dispatch(name: string, group: Group, args: readonly string[]): Promise<Outcome> {
  const [first] = args;
  if (first === "help" && args.length > 1) return await dispatch(name, group, [...args.slice(1), "--help"]);
  if (first === "--help" || first === "-h" || first === "help") {
    return print(await (await import("./help.ts")).groupHelp(name, group));
  }
  const named = first !== undefined && !first.startsWith("-");
  const route = named ? first : group.fallback;
  const known = Object.keys(group.routes);
  if (route === undefined) throw new Failure("usage", `"${name}" needs a command: ${known.join(", ")}`);
  if (!known.includes(route)) {
    const looksLikeMessage = group === COMMANDS && /[\s:]/.test(route);
    const advice = looksLikeMessage
      ? `to check a message, run "${name} lint MESSAGE"`
      : didYouMean(route, known);
    throw new Failure("usage", `unknown command ${quoted(route)}; ${advice ?? `see "${name} --help"`}`);
  }
  const { default: target } = await group.routes[route]();
  const rest = named ? args.slice(1) : args;
  return await (isGroup(target)
    ? dispatch(`${name} ${route}`, target, rest)
    : runCommand(`${name} ${route}`, target, rest));
}

/** Says in one line what went wrong, and returns it as a Failure. */
export function reportFailure(error: unknown): Failure {
  const sandboxed = error instanceof Error && error.name === "NotCapable";
  const failure = error instanceof Failure || sandboxed ? systemFailure("go on", error) : new Failure(
    "bug",
    `internal error: ${reasonOf(error)} (this is a bug; COMMITWRIGHT_DEBUG=1 shows where)`,
  );
  // Whoever closed the pipe, as `head` does, has read enough.
  if (errorCode(failure) !== "EPIPE") tell(`commitwright: ${printable(failure.message)}\n`);
  if (runtime.env("COMMITWRIGHT_DEBUG") && error instanceof Error) tell(`${error.stack}\n`);
  return failure;
}

/** Runs a command line and returns its exit code. Every error ends here. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    if (args[0] === "--version" || args[0] === "-V") return print(`${VERSION}\n`) ?? 0;
    return await dispatch("commitwright", COMMANDS, args) ?? 0;
  } catch (error) {
    return EXIT_CODES[reportFailure(error).kind];
  }
}
