// The tools that we are measured beside.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installTools } from "../tools.ts";
import type { Contender } from "./measure.ts";

type Options = Omit<Contender, "name" | "command">;

export function node22(): string {
  return `${installTools("node22")}/node/bin/node`;
}

/** On Node 22, which it needs. NODE_PATH lets it find config-conventional from any folder. */
export function commitlint(args: readonly string[], options: Options): Contender {
  const NODE_PATH = installTools("commitlint");
  const command = [node22(), `${NODE_PATH}/@commitlint/cli/cli.js`, ...args];
  return { name: "commitlint", command, env: { NODE_PATH }, ...options };
}

/** The native program from its npm package, with no Node script in front. On other systems, the one on PATH. */
export function gitCliff(args: readonly string[], options: Options): Contender {
  const program = Deno.build.target === "x86_64-unknown-linux-gnu"
    ? `${installTools("git-cliff")}/git-cliff-linux-x64/bin/git-cliff`
    : "git-cliff";
  // Without the flag it asks a server for its latest version.
  return { name: "git-cliff", command: [program, "--offline", ...args], ...options };
}

/** A tool that is not on npm takes part only if it is on PATH. */
export function ifInstalled(name: string, args: readonly string[], options: Options): Contender[] {
  if (Deno.env.get("PATH")?.split(delimiter).some((folder) => existsSync(join(folder, name)))) {
    return [{ name, command: [name, ...args], ...options }];
  }
  console.error(`${name} is not on PATH, and is left out`);
  return [];
}
