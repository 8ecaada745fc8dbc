// V8 compiles a function at its first call, which is after Deno has saved the code cache, and so again in every
// run. But one that stands in parentheses is compiled with its file, and comes from the cache.
import { parseAst } from "npm:rolldown@1.5.1/parseAst";

interface Node {
  readonly type?: string;
  readonly start: number;
  readonly end: number;
  readonly [key: string]: unknown;
}

/** Text to put in the place of the characters from `start` to `end`. */
export type Edit = readonly [start: number, end: number, text: string];

export function edited(code: string, edits: readonly Edit[], from = 0, to = code.length): string {
  let result = "";
  for (const [start, end, text] of edits.toSorted(([a], [b]) => a - b)) {
    if (start < from || end > to) continue;
    result += code.slice(from, start) + text;
    from = end;
  }
  return result + code.slice(from, to);
}

/** An object's plain method becomes a property that holds a function. A class's methods and accessors stay. */
function* parentheses(
  value: unknown,
  code: string,
  ends: ReadonlySet<number>,
  parent?: Node,
): Generator<Edit> {
  if (typeof value !== "object" || value === null) return;
  const node = value as Node;
  const { type, start, end, async, generator } = node;
  if ((type === "FunctionExpression" || type === "ArrowFunctionExpression") && ends.has(end)) {
    const isMethod = parent?.type === "MethodDefinition" ||
      (parent?.type === "Property" && (parent.method || parent.kind !== "init"));
    if (!isMethod) yield* [[start, start, "("], [end, end, ")"]] as const;
    else if (parent.method && !generator && !/\bsuper\b/.test(code.slice(start, end))) {
      const key = code.slice(parent.start + (async ? "async".length : 0), start);
      yield* [[parent.start, start, `${key}:(${async ? "async " : ""}function`], [end, end, ")"]] as const;
    }
  }
  for (const child of Object.values(node)) yield* parentheses(child, code, ends, node);
}

/** The same module, in which the functions that end at these offsets are compiled eagerly. */
export function eager(code: string, ends: ReadonlySet<number>): string {
  const program = parseAst(code);
  const edits = [...parentheses(program, code, ends)];
  // A declaration becomes an expression at the top, where it was hoisted to anyway.
  let [hoisted, rest] = ["", ""];
  for (const statement of program.body) {
    const { start, end } = statement;
    const own = edits.filter(([at, , text]) => text === ")" ? at > start : at < end);
    const id = statement.type === "FunctionDeclaration" && ends.has(end) && statement.id;
    if (id) hoisted += `var ${id.name}=(${edited(code, [[id.start, id.end, ""], ...own], start, end)});`;
    else rest += `${edited(code, own, start, end)}\n`;
  }
  return hoisted + rest;
}
