import { runtime } from "./runtime.ts";

/** Whether another process has this id. A program is asked, since a sandboxed Deno may not read /proc. */
export async function isRunning(pid: number): Promise<boolean> {
  if (pid === runtime.pid) return false;
  if (runtime.os !== "windows") {
    // kill fails for another user's process too.
    const line = `kill -0 ${pid} || test -d /proc/${pid} || ps -p ${pid}`;
    return (await runtime.run("/bin/sh", ["-c", line], {})).code === 0;
  }
  const { stdout } = await runtime.run("tasklist", ["/fi", `pid eq ${pid}`, "/fo", "csv", "/nh"], {});
  return new TextDecoder().decode(stdout).includes(`"${pid}"`);
}
