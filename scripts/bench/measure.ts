import { closeSync, openSync } from "node:fs";
import { spawn } from "node:child_process";
import { devNull } from "node:os";

export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  /** A file to give as standard input. */
  readonly stdin?: string;
  /** The exit code of a run that did the work; 0 if absent. */
  readonly code?: number;
  /** Fewer rounds, for one that is very slow. */
  readonly rounds?: number;
}

export interface Measurement {
  readonly name: string;
  /** The median wall time, less that of a program that does nothing. */
  readonly milliseconds: number;
  /** The peak resident memory of the process itself, not of git. NaN where there is no /proc. */
  readonly megabytes: number;
}

function peakMegabytes(pid: number | undefined): number {
  try {
    return Number(/^VmHWM:\s*(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/status`))?.[1]) / 1024;
  } catch {
    return NaN;
  }
}

/** Output goes to the null device, so that reading it takes no processor from the contender. */
async function runOnce(contender: Contender, watchMemory: boolean): Promise<Omit<Measurement, "name">> {
  const { name, command: [program, ...args], cwd, env, stdin = devNull, code = 0 } = contender;
  const input = openSync(stdin, "r");
  // Reading more certificates slows every start of Node, an empty script's too, and would flatter each ratio.
  const variables = { ...Deno.env.toObject(), NODE_EXTRA_CA_CERTS: "", ...env };
  const start = performance.now();
  const child = spawn(program, args, {
    cwd,
    env: variables,
    stdio: [input, "ignore", "ignore"],
  });
  let megabytes = NaN;
  const watch = watchMemory
    ? setInterval(() => megabytes = peakMegabytes(child.pid) || megabytes, 1)
    : undefined;
  const status = await new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject));
  const milliseconds = performance.now() - start;
  clearInterval(watch);
  closeSync(input);
  if (status !== code) {
    throw new Error(`${name} exited with ${status}, not ${code}: ${contender.command.join(" ")}`);
  }
  return { milliseconds, megabytes };
}

/** What starting any program costs us. Left in, it would flatter every ratio to a quick floor. */
const NOTHING: Contender = {
  name: "nothing",
  command: Deno.build.os === "windows" ? ["cmd", "/c", "rem"] : ["/usr/bin/true"],
  cwd: ".",
};

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the contenders in turn, round after round, so that all feel the same noise. Untimed runs come first:
 * one to fill caches, and one to watch memory.
 */
export async function race(rounds: number, contenders: readonly Contender[]): Promise<Measurement[]> {
  const memory: number[] = [];
  for (const contender of contenders) {
    if (contender.rounds !== 1) await runOnce(contender, false);
    memory.push(contender.rounds === 1 ? NaN : (await runOnce(contender, true)).megabytes);
  }
  const times: number[][] = contenders.map(() => []);
  const overheads: number[] = [];
  for (let round = 0; round < rounds; round++) {
    overheads.push((await runOnce(NOTHING, false)).milliseconds);
    for (const [index, contender] of contenders.entries()) {
      if (round >= (contender.rounds ?? rounds)) continue;
      const once = contender.rounds === 1;
      const { milliseconds, megabytes } = await runOnce(contender, once);
      times[index].push(milliseconds);
      if (once) memory[index] = megabytes;
    }
  }
  return contenders.map(({ name }, index) => ({
    name,
    milliseconds: median(times[index]) - median(overheads),
    megabytes: memory[index],
  }));
}
