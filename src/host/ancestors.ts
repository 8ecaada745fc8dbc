// This process and the git above it, as the system describes them. Windows does not, and gives undefined.
import { readBytes } from "./files.ts";
import { runtime } from "./runtime.ts";

export interface ProcessInfo {
  readonly name: string;
  readonly pid: number;
  readonly parent: number;
  /** Its controlling terminal: the device's number on Linux, its name elsewhere. */
  readonly terminal: string | undefined;
  readonly inForeground: boolean;
}

const decoder = new TextDecoder();

async function outputOf(program: string, args: readonly string[]): Promise<string> {
  const { stdout } = await runtime.run(program, args, {}).catch(() => ({ stdout: undefined }));
  return decoder.decode(stdout);
}

/** Deno reads /proc only with every permission granted, but a program that it starts may. */
async function readProc(pid: number, file: string): Promise<string> {
  try {
    return decoder.decode(readBytes(`/proc/${pid}/${file}`));
  } catch {
    return await outputOf("cat", [`/proc/${pid}/${file}`]);
  }
}

/** /proc/PID/stat, as in proc(5), and the columns that `ps` is asked for. */
const STAT = /^\d+ \((?<name>.*)\) \S (?<parent>\d+) (?<group>\d+) \d+ (?<terminal>-?\d+) (?<front>-?\d+)/s;
const COLUMNS =
  /^\s*(?<parent>\d+)\s+(?<group>\d+)\s+(?<front>-?\d+)\s+(?<terminal>\S+)\s+(?:.*\/)?(?<name>.*)/;

export async function processInfo(pid: number): Promise<ProcessInfo | undefined> {
  if (runtime.os === "windows") return undefined;
  const columns = ["ppid", "pgid", "tpgid", "tty", "comm"].flatMap((name) => ["-o", `${name}=`]);
  const found = (runtime.os === "linux" && STAT.exec(await readProc(pid, "stat"))) ||
    COLUMNS.exec(await outputOf("ps", [...columns, "-p", `${pid}`]));
  if (!found) return undefined;
  const { name, parent, group, front, terminal } = found.groups!;
  const attached = !/^(?:0|\?+|-)$/.test(terminal);
  return {
    name,
    pid,
    parent: Number(parent),
    terminal: attached ? terminal : undefined,
    inForeground: !attached || group === front,
  };
}

/** Git sets this for all that it starts: hooks, aliases and editors. */
export function isUnderGit(): boolean {
  return runtime.env("GIT_EXEC_PATH") !== undefined;
}

/** The git that started us, through any shells and hook managers. */
export async function parentGit(): Promise<ProcessInfo | undefined> {
  let info = isUnderGit() ? await processInfo(runtime.pid) : undefined;
  while (info && !/^git(?:-commit)?$/.test(info.name)) {
    info = info.parent > 0 ? await processInfo(info.parent) : undefined;
  }
  return info;
}

/** A process's arguments. `ps` does not show where one ends, so there they are split at spaces. */
export async function argumentsOf({ pid }: ProcessInfo): Promise<string[]> {
  const exact = runtime.os === "linux" ? await readProc(pid, "cmdline") : "";
  if (exact !== "") return exact.split("\0").slice(1, -1);
  return (await outputOf("ps", ["-ww", "-o", "args=", "-p", `${pid}`])).trim().split(" ").slice(1);
}
