import { Failure } from "../failure.ts";
import type { RunProcessOptions } from "../host/contract.ts";
import { errorCode, systemFailure } from "../host/errors.ts";
import { fileInfo } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import { requireGit } from "./version.ts";

/** Where git runs. */
export interface Repository {
  /** Any folder inside it; the current one if absent. */
  readonly path?: string;
  /** Waives git's check that the user owns it. */
  readonly trusted?: boolean;
}

export interface GitOptions extends Omit<RunProcessOptions, "cwd" | "input"> {
  readonly input?: string;
}

export interface GitResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** English, because we read git's errors. Replacement objects are off, so we lint what is really stored. */
const ENVIRONMENT = { LANGUAGE: "en", GIT_FLUSH: "0", GIT_NO_REPLACE_OBJECTS: "1" };

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A bare repository that the user names is as explicit as safe.bareRepository asks. Its owner is still checked. */
function overrides({ path, trusted }: Repository): string[] {
  const namesBare = path !== undefined && fileInfo(`${path}/HEAD`) && fileInfo(`${path}/objects`);
  return [
    ...trusted ? ["-c", "safe.directory=*"] : [],
    ...namesBare ? ["-c", "safe.bareRepository=all"] : [],
  ];
}

function invocation(
  repository: Repository,
  args: readonly string[],
  options: GitOptions,
): [string[], RunProcessOptions] {
  if (repository.path !== undefined && fileInfo(repository.path)?.kind !== "folder") {
    throw new Failure("missing", `there is no folder ${repository.path}`);
  }
  return [["--no-pager", ...overrides(repository), ...args], {
    ...options,
    cwd: repository.path,
    env: options.interactive ? options.env : { ...ENVIRONMENT, ...options.env },
    input: options.input === undefined ? undefined : new TextEncoder().encode(options.input),
  }];
}

function startFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (errorCode(error) === "ENOENT") {
    const message = "git was not found; install it or add it to PATH";
    return new Failure("io", message, { cause: error, code: "git-not-found" });
  }
  const { kind, message } = systemFailure("run git", error);
  return new Failure(kind, message, { cause: error, code: "git-not-started" });
}

/** Turns git's complaint into one line with the right exit code. */
export function gitFailure(repository: Repository, { code, stderr }: Omit<GitResult, "stdout">): Failure {
  const where = repository.path ?? "the current folder";
  if (/dubious ownership|unsafe repository/.test(stderr)) {
    return new Failure(
      "permission",
      `another user owns ${where}, so git refuses it (dubious ownership); pass -T if you trust it`,
    );
  }
  if (stderr.includes("cannot use bare repository")) {
    return new Failure(
      "permission",
      "safe.bareRepository is set, so name the bare repository's folder with -r",
    );
  }
  if (stderr.includes("not a git repository")) {
    return new Failure("missing", `${where} is not in a git repository`);
  }
  if (stderr.includes("does not have any commits yet")) {
    return new Failure("state", "the repository has no commits yet", { code: "no-commits" });
  }
  const unknown = /(?:ambiguous argument|bad revision) '(.*)'|(?:bad object|Invalid revision range) (\S+)/
    .exec(stderr);
  if (unknown) {
    return new Failure("missing", `unknown revision "${unknown[1] ?? unknown[2]}"`, {
      code: "unknown-revision",
    });
  }
  const lines = stderr.trim().split("\n");
  const reason = (lines.find((line) => /^(?:fatal|error): /.test(line)) ?? lines[0]).replace(
    /^(?:fatal|error): /,
    "",
  );
  if (/^unrecognized argument|not an integer|requires a value/.test(reason)) {
    return new Failure("usage", `git: ${reason}`);
  }
  const ending = code > 128 ? `it was ended by signal ${code - 128}` : `exit code ${code}`;
  return new Failure(
    reason.includes("Permission denied") ? "permission" : "io",
    `git failed: ${reason || ending}`,
    { code: "git-failed" },
  );
}

/** Throws for a run that failed. Only then is git's version asked for, since its age may be the cause. */
async function fail(repository: Repository, result: Omit<GitResult, "stdout">): Promise<never> {
  const failure = gitFailure(repository, result);
  if (failure.kind === "io" || failure.kind === "usage") await requireGit();
  if (repository.trusted && result.stderr.includes("safe.directory")) await requireGit("trustFlag");
  throw failure;
}

/** Runs git and returns whatever happened. */
export async function tryGit(
  repository: Repository,
  args: readonly string[],
  options: GitOptions = {},
): Promise<GitResult> {
  try {
    const { code, stdout, stderr } = await runtime.run("git", ...invocation(repository, args, options));
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  } catch (error) {
    throw startFailure(error);
  }
}

/** Runs git and returns its output without the final newline, or throws. */
export async function git(
  repository: Repository,
  args: readonly string[],
  options?: GitOptions,
): Promise<string> {
  const result = await tryGit(repository, args, options);
  if (result.code !== 0) await fail(repository, result);
  return result.stdout.replace(/\n$/, "");
}

/** Like `git`, for input or output that is not text. */
export async function gitBytes(
  repository: Repository,
  args: readonly string[],
  input: Uint8Array | GitOptions = {},
): Promise<Uint8Array> {
  const [all, options] = invocation(repository, args, input instanceof Uint8Array ? {} : input);
  const { code, stdout, stderr } = await runtime
    .run("git", all, input instanceof Uint8Array ? { ...options, input } : options)
    .catch((error) => {
      throw startFailure(error);
    });
  if (code !== 0) await fail(repository, { code, stderr: decoder.decode(stderr) });
  return stdout;
}

/** Like `git`, for a question whose answer may be no: git's exit code 1 gives undefined. */
export async function askGit(repository: Repository, args: readonly string[]): Promise<string | undefined> {
  const result = await tryGit(repository, args);
  if (result.code > 1) await fail(repository, result);
  return result.code === 0 ? result.stdout.replace(/\n$/, "") : undefined;
}

/** The non-empty lines of git's output. */
export async function gitLines(
  repository: Repository,
  args: readonly string[],
  options?: GitOptions,
): Promise<string[]> {
  return (await git(repository, args, options)).split("\n").filter(Boolean);
}

/** How many bytes at the end belong to a UTF-8 character that the next chunk completes. */
function unfinishedTail(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
    if (byte < 0x80) break;
  }
  return 0;
}

/** Hands git's output to `consume` as it arrives. Throws if git fails, even after some output. */
export async function streamGit(
  repository: Repository,
  args: readonly string[],
  consume: (text: string) => void,
  options: GitOptions = {},
): Promise<void> {
  let child;
  try {
    child = runtime.spawn("git", ...invocation(repository, args, options));
  } catch (error) {
    throw startFailure(error);
  }
  try {
    // Whole characters are cut here because TextDecoder's own streaming mode is several times slower.
    let tail = new Uint8Array();
    for (let bytes; (bytes = await child.read()) !== undefined;) {
      if (tail.length > 0) {
        const joined: Uint8Array = new Uint8Array(tail.length + bytes.length);
        joined.set(tail);
        joined.set(bytes, tail.length);
        bytes = joined;
      }
      const whole = bytes.length - unfinishedTail(bytes);
      tail = Uint8Array.from(bytes.subarray(whole));
      consume(decoder.decode(bytes.subarray(0, whole)));
    }
  } catch (error) {
    child.kill();
    throw error;
  }
  const { code, stderr } = await child.finished;
  if (code !== 0) await fail(repository, { code, stderr: decoder.decode(stderr) });
}
