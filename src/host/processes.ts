import { runtime } from "./runtime.ts";

/** Whether another process has this id. A program is asked, since a sandboxed Deno may not read /proc. */
export async function isRunning(pid: number): Promise<boolean> {
  if (pid === runtime.pid) return false;
  if (runtime.os !== "windows") {
    return (await runtime.run("/bin/sh", ["-c", `kill -0 ${pid}`], {})).code === 0;
  }
  const { stdout } = await runtime.run("tasklist", ["/fi", `pid eq ${pid}`, "/fo", "csv", "/nh"], {});
  return new TextDecoder().decode(stdout).includes(`"${pid}"`);
}
