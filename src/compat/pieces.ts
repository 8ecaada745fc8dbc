// Fields as other tools cut them out of a message: exactly, with no whitespace trimmed.
import type { Part } from "../grammar/commit.ts";
import type { Problem } from "../rules/rule.ts";
import { characterCount } from "../text/characters.ts";
import { piecesOf } from "../text/lines.ts";
import { counted } from "../text/wording.ts";

export function piece(text: string, start: number): Part {
  const end = start + text.length;
  return { text, start, end, outerStart: start, outerEnd: end };
}

export function* linesOf({ text, start }: Pick<Part, "text" | "start">): Generator<Part> {
  for (const line of piecesOf(text, "\n")) {
    yield piece(line, start);
    start += line.length + 1;
  }
}

/** The problem of the first line that has one. */
export function firstLineProblem(
  part: Part,
  inspect: (line: Part) => Problem | undefined,
): Problem | undefined {
  for (const line of linesOf(part)) {
    const problem = inspect(line);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

/** Counts characters as a person does, whatever the other tool counts. */
export function lengthProblem(
  what: string,
  part: Part | undefined,
  bound: "limit" | "minimum",
  size: number,
): Problem | undefined {
  if (part === undefined || (bound === "limit" && part.text.length <= size)) return undefined;
  const count = characterCount(part.text);
  if (bound === "limit" ? count <= size : count >= size) return undefined;
  return {
    message: `${what} is ${counted(count, "character")} long; the ${bound} is ${size}`,
    hint: `${bound === "limit" ? "cut" : "add"} ${counted(Math.abs(count - size), "character")}`,
    span: part,
  };
}
