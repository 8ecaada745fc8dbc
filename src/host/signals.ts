import type { Signal } from "./contract.ts";
import { runtime } from "./runtime.ts";

const SIGNALS: readonly Signal[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Catches every signal that asks us to stop, until the returned function is called. */
export function onStop(handler: (signal: Signal) => void): () => void {
  const releases = SIGNALS.map((signal) => runtime.onSignal(signal, () => handler(signal)));
  return () => releases.forEach((release) => release());
}
