import type { Verdict } from "../rules/judge.ts";

class TooMany extends Error {}

/** The verdicts, or undefined as soon as more than `most` are on commits other than merges. */
export async function atMost(
  most: number,
  produce: (onVerdict: (verdict: Verdict) => void) => Promise<void>,
): Promise<Verdict[] | undefined> {
  const verdicts: Verdict[] = [];
  let count = 0;
  try {
    await produce((verdict) => {
      if ((verdict.subject.parents ?? 0) < 2 && ++count > most) throw new TooMany();
      verdicts.push(verdict);
    });
    return verdicts;
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}
