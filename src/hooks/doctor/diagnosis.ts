import { Failure } from "../../failure.ts";
import type { Palette } from "../../text/palette.ts";
import { printable } from "../../text/printable.ts";

/** One line of `doctor`. */
export interface Diagnosis {
  readonly topic: string;
  readonly state: "fine" | "note" | "problem";
  readonly text: string;
}

const MARKS = { fine: ["✓", "green"], note: ["•", "yellow"], problem: ["✗", "red"] } as const;

/** A failure is one more thing to report, and the other checks go on. */
export async function diagnose(topic: string, check: () => Promise<Diagnosis[]>): Promise<Diagnosis[]> {
  try {
    return await check();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [{ topic, state: "problem", text: error.message }];
  }
}

export function formatDiagnosis({ topic, state, text }: Diagnosis, paint: Palette): string {
  const [mark, colour] = MARKS[state];
  return `${paint[colour](mark)} ${topic}: ${printable(text)}\n`;
}
