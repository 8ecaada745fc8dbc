import { runtime } from "../host/runtime.ts";
import { type Repository, tryGit } from "./git.ts";
import { gitSettings } from "./repository.ts";

const FETCH_TIMEOUT = 10 * 60_000;

/** Variables under which git and ssh fail instead of asking for a password. */
export async function promptlessEnvironment(repository: Repository): Promise<Record<string, string>> {
  const env: Record<string, string> = { GIT_TERMINAL_PROMPT: "0", GIT_ASKPASS: "", GCM_INTERACTIVE: "never" };
  // OpenSSH then asks this program, which gives no answer, and never the terminal.
  Object.assign(env, { SSH_ASKPASS: "false", SSH_ASKPASS_REQUIRE: "force" });
  const ownSsh = runtime.env("GIT_SSH_COMMAND") ?? runtime.env("GIT_SSH") ??
    (await gitSettings(repository, "^core\\.sshcommand$"))[0];
  if (ownSsh === undefined) env.GIT_SSH_COMMAND = "ssh -o BatchMode=yes";
  return env;
}

/** Fetches without any prompt, and returns git's error if it fails. */
export async function fetchQuietly(
  repository: Repository,
  args: readonly string[],
): Promise<string | undefined> {
  const env = await promptlessEnvironment(repository);
  const command = ["fetch", "--quiet", "--no-recurse-submodules", "--no-write-fetch-head", ...args];
  const { code, stderr } = await tryGit(repository, command, { env, timeout: FETCH_TIMEOUT });
  if (code === 0) return undefined;
  const [reason] = stderr.trim().replace(/^(?:fatal|error): /, "").split("\n");
  return reason.replace(/:\/\/[^/\s]*@/g, "://") || "it took too long";
}
