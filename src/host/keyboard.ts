// Reads lines from the terminal itself, whatever standard input is, with readline's editing keys.
import { openSync } from "node:fs";
import process from "node:process";
import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { ReadStream } from "node:tty";
import { attempt } from "./errors.ts";
import { runtime } from "./runtime.ts";
import { onStop } from "./signals.ts";
import { isCapableTerminal, printError } from "./terminal.ts";
import { consoleDevice } from "./windows.ts";

export interface Reply {
  /** What had been typed; empty if the line was abandoned. */
  readonly text: string;
  readonly ending: "entered" | "timeout" | "interrupted";
}

const PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l", start: "\x1b[200~", end: "\x1b[201~" };
const ESCAPE = "\x1b";

/** Holds the terminal in raw mode until it is closed, so Ctrl-C reaches us alone and not the git above us. */
export class Keyboard {
  readonly #terminal: ReadStream;
  readonly #keys = new PassThrough();
  readonly #editor: Interface;
  readonly #release: () => void;
  readonly #typedAhead: Reply[] = [];
  #waiting: { settle(reply: Reply): void; holdOff(): void } | undefined;
  #pasting = false;

  constructor() {
    const device = consoleDevice(runtime.os, runtime.isTerminal(0));
    // Windows needs write access for raw mode. Elsewhere Deno grants only reading, short of every permission.
    const access = runtime.os === "windows" ? "r+" : "r";
    this.#terminal = attempt(
      "open the terminal",
      () => new ReadStream(device === 0 ? 0 : openSync(device, access)),
    );
    const interrupt = (): void => this.#deliver({ text: "", ending: "interrupted" }, true);
    this.#release = onStop(interrupt);
    this.#editor = createInterface({
      input: this.#keys,
      output: process.stderr,
      terminal: true,
      historySize: 0,
    })
      .on("line", (text) => this.#deliver({ text, ending: "entered" }, false))
      .on("SIGINT", interrupt)
      .on("close", interrupt)
      // Stopping only this process would leave git waiting for it, with no shell to resume it.
      .on("SIGTSTP", () => {});
    this.#terminal.on("error", interrupt).on("end", interrupt).setEncoding("utf8").setRawMode(true);
    this.#terminal.on("data", (keys) => this.#press(String(keys)));
    if (isCapableTerminal(2)) printError(PASTE.on);
  }

  #press(keys: string): void {
    this.#waiting?.holdOff();
    // Alone, it is the key and not the start of a sequence. It empties the line and enters it.
    if (keys === ESCAPE && !this.#pasting) return void this.#keys.write("\x05\x15\r");
    // deno-lint-ignore no-control-regex
    for (const piece of keys.split(/(\x1b\[20[01]~)/)) {
      if (piece === PASTE.start || piece === PASTE.end) this.#pasting = piece === PASTE.start;
      // The later lines of a paste would otherwise answer the next question, or run in the shell.
      else this.#keys.write(this.#pasting ? piece.replace(/\p{Cc}+/gu, " ") : piece);
    }
  }

  #deliver(reply: Reply, midLine: boolean): void {
    if (this.#waiting === undefined) return void this.#typedAhead.push(reply);
    if (midLine) printError("\r\n");
    this.#waiting.settle(reply);
  }

  /** Reads one line. `patience` is the milliseconds without a key after which it gives up. */
  readLine(prompt: string, patience?: number): Promise<Reply> {
    if (this.#typedAhead.length > 0) return Promise.resolve(this.#typedAhead.shift()!);
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const giveUp = (): void => this.#deliver({ text: this.#editor.line, ending: "timeout" }, true);
      this.#waiting = {
        settle: (reply) => {
          clearTimeout(timer);
          this.#waiting = undefined;
          resolve(reply);
        },
        holdOff() {
          clearTimeout(timer);
          if (patience !== undefined) timer = setTimeout(giveUp, patience);
        },
      };
      this.#waiting.holdOff();
      this.#editor.setPrompt(prompt);
      this.#editor.prompt(true);
    });
  }

  /** Gives the terminal back as it was. */
  close(): void {
    if (isCapableTerminal(2)) printError(PASTE.off);
    this.#terminal.setRawMode(false);
    this.#terminal.destroy();
    this.#editor.close();
    this.#release();
  }
}
