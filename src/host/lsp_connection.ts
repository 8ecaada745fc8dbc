// Connects the language server to standard input and output.
import {
  type Connection,
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "npm:vscode-languageserver@11.0.2/node";
import process from "node:process";
import { PassThrough, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { runtime } from "./runtime.ts";
import { writeStream } from "./terminal.ts";
import { portablePath } from "./windows.ts";

const LAST_ANSWERS_MILLISECONDS = 2000;

export function onInputEnd(handler: () => void): void {
  process.stdin.once("end", handler);
}

/** The process ends when the editor says so, closes the input, or is gone. */
export function connectToEditor(): Connection {
  const output = new Writable({
    write(bytes: Uint8Array, _, done) {
      try {
        writeStream(1, bytes);
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
  // What a config that is code prints would break the protocol, so it goes to the editor's log.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  console.log = console.info = console.debug = console.error;
  // The library must not see the input end: it would exit, or stop sending diagnostics, with messages unanswered.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  onInputEnd(() => setTimeout(() => process.exit(1), LAST_ANSWERS_MILLISECONDS).unref());
  const inOrder = { maxParallelism: 1 };
  return createConnection(new StreamMessageReader(input), new StreamMessageWriter(output), inOrder);
}

/** The path of a `file:` URI; undefined for any other. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return portablePath(runtime.os, fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
