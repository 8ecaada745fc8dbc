// The values that a flag or an operand may take.
import { Failure } from "../../failure.ts";
import type { Flag, Operand } from "../command.ts";

export type Candidate = readonly [text: string, about: string];

/** Each shell completes paths best in its own way, so for those we only name the kind. */
export type Completion = readonly Candidate[] | "files" | "folders";

const plain = (texts: Iterable<string>): Candidate[] => Array.from(texts, (text) => [text, ""]);

async function revisions(): Promise<Completion> {
  const { referenceNames } = await import("../../git/refs.ts");
  try {
    return plain(["HEAD", ...await referenceNames({})]);
  } catch (error) {
    // Outside a repository there is nothing to offer, and a prompt is no place for an error.
    if (error instanceof Failure) return [];
    throw error;
  }
}

async function byPlaceholder(placeholder = ""): Promise<Completion> {
  if (/^(?:REV|A|B)$/.test(placeholder)) return await revisions();
  if (/^(?:REPO|FOLDER|DIR)$/.test(placeholder)) return "folders";
  return /FILE|PATH/.test(placeholder) ? "files" : [];
}

export async function flagValues(name: string, { choices, placeholder }: Flag): Promise<Completion> {
  if (choices) return plain(choices);
  if (name === "preset") return plain((await import("../../config/presets.ts")).PRESETS.keys());
  return await byPlaceholder(placeholder);
}

export async function operandValues(command: string, { placeholder }: Operand): Promise<Completion> {
  if (command !== "rules") return await byPlaceholder(placeholder);
  const { allRules } = await import("../../rules/catalogue.ts");
  return allRules().map(({ name, summary }) => [name, summary]);
}
