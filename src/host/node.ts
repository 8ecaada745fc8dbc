// The npm package is bundled with this file in place of deno.ts.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import type { Readable } from "node:stream";
import type { Finished, ProcessOptions, Running, RunProcessOptions, Runtime } from "./contract.ts";
import { errorCode } from "./errors.ts";
import { nativeSignals, portablePath, programCandidates, systemOf } from "./windows.ts";

// The bundle is CommonJS. A built-in module is required where it is used, as some take milliseconds to load.
declare const require: NodeJS.Require;
const fs: typeof import("node:fs") = require("node:fs");
const processes = (): typeof import("node:child_process") => require("node:child_process");

const os = systemOf(process.platform);
const isTerminal = (stream: number): boolean => require("node:tty").isatty(stream);

function program(command: string): string {
  if (os !== "windows") return command;
  const found = programCandidates(command, process.env.PATH ?? "").find((path) => fs.existsSync(path));
  if (found === undefined) throw Object.assign(new Error(`${command} was not found`), { code: "ENOENT" });
  return found;
}

function settingsOf(options: RunProcessOptions): SpawnOptions {
  const output = options.interactive ? "inherit" : "pipe";
  return {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: [options.input ? "pipe" : options.interactive ? "inherit" : "ignore", output, output],
    timeout: options.timeout,
  };
}

function exitCode(code: number | null, signal: string | null): number {
  return code ?? 128 + require("node:os").constants.signals[signal!];
}

function start(command: string, args: readonly string[], options: RunProcessOptions): ChildProcess {
  const settings = settingsOf(options);
  const child = processes().spawn(program(command), args, settings).on("error", () => {});
  // The reason for a failed start comes only on a later tick; spawnSync fails the same way, and says why now.
  if (child.pid === undefined) {
    throw processes().spawnSync(command, args, settings).error ?? new Error(`${command} did not start`);
  }
  // A process may exit without reading its input; its exit code tells the story then.
  child.stdin?.on("error", () => {}).end(options.input);
  return child;
}

function collect(stream: Readable | null): () => Uint8Array {
  const pieces: Uint8Array[] = [];
  stream?.on("data", (piece) => pieces.push(piece));
  return () => new Uint8Array(Buffer.concat(pieces));
}

function ending(child: ChildProcess): Running["finished"] {
  const stderr = collect(child.stderr);
  return new Promise((done) =>
    child.on("close", (code, signal) => {
      done({ code: exitCode(code, signal), stderr: stderr() });
    })
  );
}

/** Node's streams take longer to set up than a quick program takes to run. */
function runWithoutStreams(command: string, args: readonly string[], options: RunProcessOptions): Finished {
  const settings = { ...settingsOf(options), input: options.input, maxBuffer: Infinity };
  const { status, signal, stdout, stderr, error } = processes().spawnSync(program(command), args, settings);
  if (status === null && signal === null) throw error;
  return { code: exitCode(status, signal), stdout, stderr };
}

async function run(command: string, args: readonly string[], options: RunProcessOptions): Promise<Finished> {
  if (options.quick && !options.interactive) return runWithoutStreams(command, args, options);
  const child = start(command, args, options);
  const stdout = collect(child.stdout);
  return { ...await ending(child), stdout: stdout() };
}

function spawn(command: string, args: readonly string[], options: ProcessOptions): Running {
  const child = start(command, args, options);
  // Node throws away the output of a process that has exited, unless something is listening for it.
  const pieces = child.stdout!.on("readable", () => {})[Symbol.asyncIterator]();
  return {
    read: async () => (await pieces.next()).value,
    finished: ending(child),
    kill() {
      child.kill();
      child.stdout!.destroy();
    },
  };
}

function read(file: number, buffer: Uint8Array): number {
  try {
    return fs.readSync(file, buffer, 0, buffer.length, null);
  } catch (error) {
    // This is how a closed pipe ends on Windows.
    if (errorCode(error) === "EOF") return 0;
    throw error;
  }
}

export const runtime: Runtime = {
  name: "Node",
  version: process.versions.node,
  args: process.argv.slice(2),
  os,
  pid: process.pid,
  env: (name) => process.env[name] || undefined,
  cwd: () => process.cwd(),
  exit: (code) => process.exit(code),
  selfCommand: () =>
    [process.execPath, fs.realpathSync(process.argv[1])].map((path) => portablePath(os, path)),
  onSignal(signal, handler) {
    const names = nativeSignals(os, signal);
    for (const name of names) process.on(name, handler);
    return () => names.forEach((name) => process.off(name, handler));
  },

  openReader(source) {
    const file = source === 0 ? 0 : fs.openSync(source, "r");
    return {
      read: (buffer) => read(file, buffer),
      close: () => source === 0 ? undefined : fs.closeSync(file),
    };
  },
  writeFile(path, bytes, { how, mode }) {
    const file = fs.openSync(path, { create: "wx", replace: "w", append: "a" }[how], mode);
    try {
      for (let at = 0; at < bytes.length;) at += fs.writeSync(file, bytes.subarray(at));
      if (fs.fstatSync(file).isFile()) fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
  },
  stat(path, { followLinks }) {
    const info = (followLinks ? fs.statSync : fs.lstatSync)(path, { throwIfNoEntry: false });
    return info && {
      kind: info.isFile() ? "file" : info.isDirectory() ? "folder" : info.isSymbolicLink() ? "link" : "other",
      size: info.size,
      mode: info.mode & 0o7777,
      modified: Math.floor(info.mtimeMs),
    };
  },
  readFolder: (path) => fs.readdirSync(path),
  makeFolder: (path) => void fs.mkdirSync(path, { recursive: true }),
  remove: (path) => fs.rmSync(path, { recursive: true }),
  rename: (from, to) => fs.renameSync(from, to),
  chmod: (path, mode) => fs.chmodSync(path, mode),
  realPath: (path) => portablePath(os, fs.realpathSync.native(path)),
  fileSystemType: (path) => Number(BigInt.asUintN(32, fs.statfsSync(path, { bigint: true }).type)),

  write(stream, bytes) {
    if (os !== "windows" || !isTerminal(stream)) return fs.writeSync(stream, bytes);
    // The console would read raw bytes in its own code page; Node's stream hands it UTF-16.
    (stream === 1 ? process.stdout : process.stderr).write(bytes);
    return bytes.length;
  },
  isTerminal,
  columns: (stream) => (stream === 1 ? process.stdout : process.stderr).columns ?? 0,
  redirectedTo(stream) {
    const info = fs.fstatSync(stream);
    return info.isFile() ? `${info.dev}:${info.ino}` : undefined;
  },

  run,
  spawn,
};
