/** What commitwright needs from a JavaScript runtime. Errors carry a POSIX `code`, such as ENOENT. */
export interface Runtime {
  readonly name: "Deno" | "Node";
  readonly version: string;
  readonly args: readonly string[];
  readonly os: "windows" | "darwin" | "linux";
  readonly pid: number;
  /** Unset, empty and forbidden variables all read as undefined. */
  env(name: string): string | undefined;
  cwd(): string;
  /** Ends the process, whatever is still open in it. */
  exit(code: number): void;
  /** The program and leading arguments that start this same copy of commitwright again. */
  selfCommand(): string[];
  /** Replaces the signal's default action until the returned function is called. */
  onSignal(signal: Signal, handler: () => void): () => void;

  openReader(source: string | 0): ByteReader;
  /** Returns once the bytes are on disk. */
  writeFile(path: string, bytes: Uint8Array, options: WriteOptions): void;
  /** For a missing file it may throw, or return undefined, which is quicker. */
  stat(path: string, options: { followLinks: boolean }): FileInfo | undefined;
  readFolder(path: string): string[];
  makeFolder(path: string): void;
  /** Removes a file, a link or a whole folder. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  chmod(path: string, mode: number): void;
  realPath(path: string): string;
  /** Only Node has it: the number by which Linux knows the file system that holds a path. */
  fileSystemType?(path: string): number;

  /** Writes some of the bytes and returns how many. */
  write(stream: 1 | 2, bytes: Uint8Array): number;
  isTerminal(stream: 0 | 1 | 2): boolean;
  /** The width of a stream that is a terminal; 0 if the terminal reports none. */
  columns(stream: 1 | 2): number;
  /** Identifies the regular file that the stream writes to; undefined for a pipe or a terminal. */
  redirectedTo(stream: 1 | 2): string | undefined;
  /** Only Deno has it: holds a terminal in raw mode until the returned function is called. */
  enterRawMode?(device: string): () => void;

  run(command: string, args: readonly string[], options: RunProcessOptions): Promise<Finished>;
  spawn(command: string, args: readonly string[], options: ProcessOptions): Running;
}

export type Signal = "SIGINT" | "SIGTERM" | "SIGHUP";

/** An open file, or standard input. */
export interface ByteReader {
  /** Fills some of the buffer and returns how much: 0 at the end. */
  read(buffer: Uint8Array): number;
  close(): void;
}

export interface WriteOptions {
  /** `create` fails with EEXIST if the file is there. */
  readonly how: "create" | "replace" | "append";
  readonly mode?: number;
}

export interface FileInfo {
  readonly kind: "file" | "folder" | "link" | "other";
  readonly size: number;
  readonly mode: number;
  readonly modified: number;
}

export interface ProcessOptions {
  readonly cwd?: string;
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** The whole of standard input. Without it, the process reads nothing. */
  readonly input?: Uint8Array;
}

export interface RunProcessOptions extends ProcessOptions {
  /** Gives the process our own three streams, so its output is not captured. */
  readonly interactive?: boolean;
  /** Milliseconds after which the process is ended. */
  readonly timeout?: number;
  /** It ends within milliseconds, so the runtime may wait for it and do nothing else, where that is cheaper. */
  readonly quick?: boolean;
}

export interface Finished {
  /** 128 plus the signal's number if a signal ended it. */
  readonly code: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

export interface Running {
  /** The next piece of standard output, valid until the next call; undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  readonly finished: Promise<Omit<Finished, "stdout">>;
  kill(): void;
}
