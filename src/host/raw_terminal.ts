// The terminal itself, whatever standard input is, in raw mode. No key is read before `listen` or after `close`.
import { openSync } from "node:fs";
import { ReadStream } from "node:tty";
import { isAtLeast } from "../text/version_number.ts";
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";
import { consoleDevice } from "./windows.ts";

export interface RawTerminal {
  listen(onKeys: (keys: string) => void, onEnd: () => void): void;
  /** Gives the terminal back as it was. */
  close(): void;
}

function throughStream(file: number): RawTerminal {
  const stream = new ReadStream(file).setRawMode(true);
  return {
    listen(onKeys, onEnd) {
      stream.on("error", onEnd).on("end", onEnd).setEncoding("utf8").on(
        "data",
        (keys) => onKeys(String(keys)),
      );
    },
    close: () => void stream.setRawMode(false).destroy(),
  };
}

/** An older Deno has that stream only for standard input, and cannot cancel a read. A child that reads can be ended. */
function throughChild(device: string, restore: () => void): RawTerminal {
  let child: ReturnType<typeof runtime.spawn> | undefined;
  return {
    async listen(onKeys, onEnd) {
      child = runtime.spawn("cat", ["-u", device], {});
      const decoder = new TextDecoder();
      for (let bytes; (bytes = await child.read()) !== undefined;) {
        onKeys(decoder.decode(bytes, { stream: true }));
      }
      onEnd();
    },
    close() {
      child?.kill();
      restore();
    },
  };
}

function open(device: string | 0): RawTerminal {
  if (device === 0) return throughStream(0);
  // Windows needs write access for raw mode. Elsewhere Deno grants only reading, short of every permission.
  if (runtime.os === "windows") return throughStream(openSync(device, "r+"));
  return runtime.enterRawMode && !isAtLeast(runtime.version, "2.9")
    ? throughChild(device, runtime.enterRawMode(device))
    : throughStream(openSync(device, "r"));
}

export function openRawTerminal(): RawTerminal {
  return attempt("open the terminal", () => {
    try {
      return open(consoleDevice(runtime.os, runtime.isTerminal(0)));
    } catch (error) {
      // Under "su -c" there is no controlling terminal.
      if (runtime.isTerminal(0)) return open(0);
      throw error;
    }
  });
}
