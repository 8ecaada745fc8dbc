import { personIsPresent } from "../../host/person.ts";
import { printProse } from "../../host/terminal.ts";
import { printable } from "../../text/printable.ts";
import { askAndSave } from "../conversation.ts";
import { captionOf } from "../entry.ts";
import type { Location } from "../location.ts";
import { isPaused } from "../pause.ts";
import type { Store } from "../store/open.ts";
import { addEvent } from "../store/write.ts";
import type { WatchSignal } from "./signals.ts";

/** More would be about work that the person no longer has in mind. */
const MOST_WAITING = 3;

export interface PromptQueueOwner {
  /** The person pressed Ctrl-C at a question. */
  stop(): void;
  failed(error: unknown): void;
}

/** Takes the watcher's questions one at a time, and holds its reports back while one is on the screen. */
export class PromptQueue {
  #waiting: WatchSignal[] = [];
  #held = "";
  #serving: Promise<void> | undefined;

  constructor(
    private readonly store: Store,
    private readonly location: Location,
    private readonly timeout: number,
    private readonly owner: PromptQueueOwner,
  ) {}

  report(text: string): void {
    if (this.#serving) this.#held += text;
    else printProse(text);
  }

  raise(signal: WatchSignal): void {
    const others = this.#waiting.filter(({ kind, path }) => kind !== signal.kind || path !== signal.path);
    this.#waiting = [...others, signal].slice(-MOST_WAITING);
    this.#serving ??= this.#serve().catch(this.owner.failed);
  }

  async #serve(): Promise<void> {
    for (let signal; (signal = this.#waiting.shift());) await this.#ask(signal).catch(this.owner.failed);
    const held = this.#held;
    [this.#serving, this.#held] = [undefined, ""];
    printProse(held);
  }

  async #ask(signal: WatchSignal): Promise<void> {
    const title = captionOf(signal);
    const id = addEvent(this.store, signal);
    if (!await personIsPresent() || isPaused(this.location)) {
      return this.report(`${signal.kind}: ${printable(title)}\n`);
    }
    const conversation = { title, questions: [signal.question], timeout: this.timeout };
    const { ending } = await askAndSave(this.store, id, conversation);
    // Whoever let one question time out is not there for the next.
    if (ending !== "entered") this.#waiting = [];
    if (ending === "interrupted") this.owner.stop();
  }

  /** Drops what is waiting, and resolves once the terminal is given back. */
  async close(): Promise<void> {
    this.#waiting = [];
    await this.#serving;
  }
}
