// Users' Jinja templates. The interpreter is large, so import this module only once a template is needed.
import { Environment, parse, tokenize } from "npm:@huggingface/jinja@0.5.13";
import { reasonOf } from "../failure.ts";
import { LIMITS } from "../limits.ts";
import { BoundedInterpreter, withTestsAsFilters } from "./jinja/interpreter.ts";
import { didYouMean } from "./nearest.ts";

/** Renders plain data. `steps` bounds the work, so that no template can hang. Throws if rendering fails. */
export type Template = (data: Readonly<Record<string, unknown>>, steps?: number) => string;

type Node = { readonly type?: string; readonly [key: string]: unknown };

const LONGEST_RANGE = 100_000;

function range(first: number, last?: number, step = 1): number[] {
  const [start, stop] = last === undefined ? [0, first] : [first, last];
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (!(length <= LONGEST_RANGE)) throw new Error(`range() is limited to ${LONGEST_RANGE} numbers`);
  return Array.from({ length }, (_, index) => start + index * step);
}

const GLOBALS = { true: true, false: false, none: null, True: true, False: false, None: null, range };
const PROVIDED = [...Object.keys(GLOBALS), "loop", "namespace", "caller", "varargs", "kwargs"];

/** For each kind of node, the children that define names, and the one that is a label and not a variable. */
const DEFINES: Readonly<Record<string, readonly string[]>> = {
  Set: ["assignee"],
  For: ["loopvar"],
  Macro: ["name", "args"],
  CallStatement: ["callerArgs"],
};
const LABELS: Readonly<Record<string, string>> = {
  BinaryExpression: "operator",
  UnaryExpression: "operator",
  FilterExpression: "filter",
  FilterStatement: "filter",
  KeywordArgumentExpression: "key",
};

/** What a template's syntax tree holds: names read, names set, and the expressions that loops run over. */
interface Survey {
  readonly used: Set<string>;
  readonly defined: Set<string>;
  readonly iterables: Set<unknown>;
}

function survey(
  node: unknown,
  found: Survey,
  defining = false,
): void {
  if (node instanceof Map) return survey([...node], found);
  if (typeof node !== "object" || node === null) return;
  const { type = "", value, computed, property, iterable } = node as Node;
  if (type === "For") found.iterables.add((iterable as Node).lhs ?? iterable);
  if (type === "Identifier") return void found[defining ? "defined" : "used"].add(value as string);
  const member = type === "MemberExpression" ? String((property as Node).value) : "";
  if (/^(?:__|constructor$|prototype$)/.test(member)) {
    throw new Error(`"${member}" is not allowed, because a template cannot run code`);
  }
  for (const [key, child] of Object.entries(node)) {
    if (!defining && (key === LABELS[type] || (key === "property" && !computed))) continue;
    survey(child, found, defining || DEFINES[type]?.includes(key));
  }
}

export interface TemplateOptions {
  /** As Jinja does by default: any variable may be used, and the whitespace around a block's tag is kept. */
  readonly plainJinja?: boolean;
}

/** The library has no {% raw %}, so its text becomes a string. */
function withoutRawBlocks(source: string): string {
  return source.replace(
    /\{%(-?)\s*raw\s*(-?)%\}(.*?)\{%(-?)\s*endraw\s*(-?)%\}/gs,
    (_, before, trimsStart, text: string, trimsEnd, after) => {
      const start = trimsStart ? text.trimStart() : text;
      const escaped = (trimsEnd ? start.trimEnd() : start).replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
      return `{{${before} "${escaped}" ${after}}}`;
    },
  );
}

/**
 * Compiles a template that may use the given variables and no others. It sees only data, so it cannot run
 * code. Throws a SyntaxError that says what is wrong.
 */
export function compileTemplate(
  source: string,
  variables: readonly string[],
  { plainJinja }: TemplateOptions = {},
): Template {
  const found: Survey = {
    used: new Set(),
    defined: new Set([...variables, ...PROVIDED]),
    iterables: new Set(),
  };
  let program: ReturnType<typeof parse>;
  try {
    const whitespace = { lstrip_blocks: !plainJinja, trim_blocks: !plainJinja };
    program = parse(withTestsAsFilters(tokenize(withoutRawBlocks(source), whitespace)));
    survey(program, found);
    const unknown = [...found.used].find((name) => !found.defined.has(name));
    if (unknown !== undefined && !plainJinja) {
      throw new Error(
        `"${unknown}" is unknown; ${didYouMean(unknown, variables) ?? `use ${variables.join(", ")}`}`,
      );
    }
  } catch (error) {
    // The parser runs off the end of its tokens when a block is left open.
    const reason = error instanceof TypeError ? "a block or an expression is not closed" : reasonOf(error);
    throw new SyntaxError(`the template is not valid: ${reason}`);
  }
  return (data, steps = LIMITS.templateSteps) => {
    const environment = new Environment();
    for (const [name, value] of Object.entries({ ...GLOBALS, ...data })) environment.set(name, value);
    try {
      return String(new BoundedInterpreter(environment, found.iterables, steps).run(program).value);
    } catch (error) {
      throw new SyntaxError(
        `the template failed: ${error instanceof RangeError ? "it does too much work" : reasonOf(error)}`,
      );
    }
  };
}
