// The three programs that the action runs. Arguments go as lists and texts on standard input, never through a shell.
import { fileURLToPath } from "node:url";
import { Failure } from "../src/failure.ts";
import type { PlannedRelease } from "../src/release/plan.ts";
import { printable } from "../src/text/printable.ts";

export function variable(name: string): string {
  return Deno.env.get(name) ?? "";
}

const TOKEN = variable("INPUT_TOKEN");
// Only gh needs it, and the project's hooks and before-commit commands inherit our variables.
Deno.env.delete("INPUT_TOKEN");

export function log(line: string): void {
  console.log(printable(line));
}

interface ProgramOptions {
  readonly input?: string;
  readonly env?: Record<string, string>;
}

/** Returns the program's standard output. Its standard error goes to the log. */
async function output(
  name: string,
  [program, ...args]: string[],
  { input, env }: ProgramOptions,
): Promise<string> {
  const child = new Deno.Command(program, { args, env, stdin: "piped", stdout: "piped", stderr: "inherit" })
    .spawn();
  // A program that fails may not read its input; its exit code tells that.
  new Blob([input ?? ""]).stream().pipeTo(child.stdin).catch(() => {});
  const [stdout, { code }] = await Promise.all([child.stdout.text(), child.status]);
  if (code !== 0) {
    throw new Failure("state", `${name} failed with exit code ${code}; its reason is in the log`);
  }
  return stdout.trimEnd();
}

export function git(...args: string[]): Promise<string> {
  return output(`git ${args[0]}`, ["git", ...args], { env: { GIT_TERMINAL_PROMPT: "0" } });
}

/** Runs `commitwright release` from the action's own checkout. */
export async function commitwrightRelease(...flags: string[]): Promise<PlannedRelease[]> {
  const path = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url));
  const program = [Deno.execPath(), "run", "-A", "--quiet", "--config", path("deno.json"), path("main.ts")];
  const config = variable("INPUT_CONFIG") ? [`--config=${variable("INPUT_CONFIG")}`] : [];
  const command = [...program, "release", "--format=json", ...config, ...flags];
  return JSON.parse(await output(`commitwright release ${flags[0]}`, command, {})).releases;
}

/** `what` says, for an error, what the request was for. */
function ghApi(what: string, args: string[], input?: string): Promise<string> {
  const host = new URL(variable("GITHUB_SERVER_URL") || "https://github.com").host;
  const env = { GH_HOST: host, GH_TOKEN: TOKEN, GH_ENTERPRISE_TOKEN: TOKEN, GH_NO_UPDATE_NOTIFIER: "1" };
  // A runner may force colours, which would get into the JSON.
  const plain = { CLICOLOR_FORCE: "0", GH_FORCE_TTY: "" };
  return output(`${what} with gh`, ["gh", "api", ...args], { input, env: { ...env, ...plain } });
}

export const repositoryPath = (path: string): string => `repos/${variable("GITHUB_REPOSITORY")}/${path}`;

export async function send<T>(
  what: string,
  method: "POST" | "PATCH",
  path: string,
  body: object,
): Promise<T> {
  return JSON.parse(
    await ghApi(what, ["--method", method, repositoryPath(path), "--input", "-"], JSON.stringify(body)),
  );
}

/** What a jq filter picks from every page of a reply. */
export async function readPages<T>(what: string, request: string[], filter: string): Promise<T[]> {
  const lines = await ghApi(what, [...request, "--paginate", "--jq", `${filter} | @json`]);
  return lines.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

/** GitHub refuses a text over its limit, so the notes are cut at a line, with room left for what follows them. */
export function fitted(notes: string, limit: number): string {
  const room = limit - 2000;
  if (notes.length <= room) return notes;
  const cut = notes.slice(0, room).toWellFormed();
  return `${cut.slice(0, cut.lastIndexOf("\n") + 1) || cut}\nThe rest is in the changelog.\n`;
}
