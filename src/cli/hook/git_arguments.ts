import type { Operand } from "../command.ts";

/** Any number is taken, since a hook manager may drop an argument, or split one at its spaces. */
export function gitArguments(meaning: string): Operand {
  return { placeholder: "ARGUMENTS", brief: `What git passes: ${meaning}`, optional: true, many: true };
}
