import { readBytes } from "./files.ts";
import { runtime } from "./runtime.ts";

/** Our process group, and the one that owns the terminal. */
async function processGroups(): Promise<string[]> {
  const decoder = new TextDecoder();
  try {
    const status = decoder.decode(readBytes("/proc/self/stat"));
    const [, , ours, , , foreground] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return [ours, foreground];
  } catch {
    const { stdout } = await runtime.run("ps", ["-o", "pgid=", "-o", "tpgid=", "-p", `${runtime.pid}`], {});
    return decoder.decode(stdout).trim().split(/\s+/);
  }
}

/** A background job that touches the terminal is stopped until someone brings it forward. */
async function inForeground(): Promise<boolean> {
  const groups = runtime.os === "windows" ? [] : await processGroups().catch(() => []);
  return new Set(groups).size <= 1;
}

/**
 * Whether a question would be seen and could be answered. Git gives a hook no standard input, so standard
 * error tells: a program that captures it, as git's full-screen front ends do, has the keyboard too.
 */
export async function personIsPresent(): Promise<boolean> {
  const inCi = !/^(?:0|false)$/i.test(runtime.env("CI") ?? "0");
  return runtime.isTerminal(2) && !inCi && await inForeground();
}
