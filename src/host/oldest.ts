// The oldest runtimes on which everything works. The npm package's entry refuses an older Node before it loads.
import { Failure } from "../failure.ts";
import { isAtLeast } from "../text/version_number.ts";
import type { Runtime } from "./contract.ts";

export const OLDEST_RUNTIME = { Deno: "2.5", Node: "20.0" } as const;

/** Throws, naming the version that is needed, if the runtime is older. */
export function requireRuntime({ name, version }: Pick<Runtime, "name" | "version">): void {
  if (isAtLeast(version, OLDEST_RUNTIME[name])) return;
  throw new Failure("io", `needs ${name} ${OLDEST_RUNTIME[name]} or later, and this is ${name} ${version}`);
}

/** The composer's prompts colour with lists of styles, which util.styleText takes from Node 20.13 and 22 on. */
export function requireComposerRuntime({ name, version }: Pick<Runtime, "name" | "version">): void {
  if (name !== "Node" || (isAtLeast(version, "20.13") && !version.startsWith("21."))) return;
  throw new Failure(
    "io",
    `the interactive prompts need Node 20.13, or 22 or later, and this is Node ${version}; pass --type and --description`,
  );
}
