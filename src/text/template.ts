// Users' Jinja templates. The interpreter is large, so import this module only once a template is needed.
import { Environment, Interpreter, parse, tokenize } from "npm:@huggingface/jinja@0.5.13";
import { reasonOf } from "../failure.ts";
import { LIMITS } from "../limits.ts";
import { didYouMean } from "./nearest.ts";

/** Renders plain data. `steps` bounds the work, so that no template can hang. Throws if rendering fails. */
export type Template = (data: Readonly<Record<string, unknown>>, steps?: number) => string;

type Node = { readonly type?: string; readonly [key: string]: unknown };

const LONGEST_VALUE = 1 << 28;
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
  TestExpression: "test",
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
    throw new Error(`"${member}" is not data; a template cannot run code`);
  }
  for (const [key, child] of Object.entries(node)) {
    if (!defining && (key === LABELS[type] || (key === "property" && !computed))) continue;
    survey(child, found, defining || DEFINES[type]?.includes(key));
  }
}

class BoundedInterpreter extends Interpreter {
  constructor(environment: Environment, private readonly iterables: Set<unknown>, private steps: number) {
    super(environment);
  }

  override evaluate(...args: Parameters<Interpreter["evaluate"]>): ReturnType<Interpreter["evaluate"]> {
    const result = super.evaluate(...args);
    const { value } = result;
    // Each turn of a loop is a step, and large values count too, since filters and operators copy them.
    const size = typeof value === "string" || Array.isArray(value) ? value.length : 0;
    this.steps -= 1 + (this.iterables.has(args[0]) ? size : size / 256);
    if (this.steps < 0 || (typeof value === "string" && value.length > LONGEST_VALUE)) {
      throw new Error("it does too much work");
    }
    return result;
  }
}

/**
 * Compiles a template that may use the given variables and no others. It sees only data, so it cannot run
 * code. Throws a SyntaxError that says what is wrong.
 */
export function compileTemplate(source: string, variables: readonly string[]): Template {
  const found: Survey = {
    used: new Set(),
    defined: new Set([...variables, ...PROVIDED]),
    iterables: new Set(),
  };
  let program: ReturnType<typeof parse>;
  try {
    program = parse(tokenize(source, { lstrip_blocks: true, trim_blocks: true }));
    survey(program, found);
    const unknown = [...found.used].find((name) => !found.defined.has(name));
    if (unknown !== undefined) {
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
