// The library's interpreter, with a bound on its work and with the parts of Jinja that it lacks.
import { type Environment, Interpreter, type tokenize } from "npm:@huggingface/jinja@0.5.13";
import { OWN_FILTERS } from "./filters.ts";
import { passesTest } from "./predicates.ts";
import { bounded, type JinjaValue, textOf, toValue } from "./values.ts";

/** A node of the library's syntax tree, which it does not export. */
export type JinjaNode = { readonly type: string; readonly [key: string]: unknown };

type Token = ReturnType<typeof tokenize>[number];

const LONGEST_VALUE = 1 << 28;

/** The filters that stand for tests. No template can name them. */
const [IS, IS_NOT] = ["(is)", "(is not)"];

/** The library's parser takes no argument after a test, so `x is ge(1)` is rewritten as `x | IS("ge", 1)`. */
export function withTestsAsFilters(tokens: readonly Token[]): Token[] {
  const isWord = (at: number, word: string): boolean =>
    tokens[at]?.type === "Identifier" && tokens[at].value === word;
  const rewritten: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const name = at + (isWord(at + 1, "not") ? 2 : 1);
    if (!isWord(at, "is") || tokens[at - 1].type === "Dot" || tokens[name]?.type !== "Identifier") {
      rewritten.push(tokens[at]);
      continue;
    }
    rewritten.push(
      { type: "Pipe", value: "|" },
      { type: "Identifier", value: name > at + 1 ? IS_NOT : IS },
      { type: "OpenParen", value: "(" },
      { type: "StringLiteral", value: tokens[name].value },
    );
    at = name;
    const next = tokens[at + 1]?.type;
    if (next === "OpenParen" || next?.endsWith("Literal")) {
      rewritten.push({ type: "Comma", value: "," });
      at++;
      if (next === "OpenParen") continue;
      rewritten.push(tokens[at]);
    }
    rewritten.push({ type: "CloseParen", value: ")" });
  }
  return rewritten;
}

/** A node that evaluates to a value that we have already. */
function constant(value: JinjaValue): JinjaNode {
  return { type: "Constant", value };
}

/** What the library refuses: "=" * 20, [0] * 3, and texts in order. */
function operate(operator: string, left: JinjaValue, right: JinjaValue): unknown {
  const [a, b] = [left.value, right.value];
  if (operator !== "*") {
    return typeof a === "string" && typeof b === "string" ? passesTest(operator, left, right) : undefined;
  }
  const [what, times] = typeof a === "number" ? [b, a] : [a, b];
  if (typeof times !== "number" || (typeof what !== "string" && !Array.isArray(what))) return undefined;
  const count = bounded(times * what.length) && times;
  return typeof what === "string" ? what.repeat(count) : Array(count).fill(what).flat();
}

export class BoundedInterpreter extends Interpreter {
  /** `iterables` are the nodes that loops run over. */
  constructor(environment: Environment, private readonly iterables: Set<unknown>, private steps: number) {
    super(environment);
  }

  override evaluate(node: JinjaNode | undefined, scope: Environment): JinjaValue {
    const result = node && this.#evaluateOwn(node, scope) || super.evaluate(node, scope);
    const { value } = result;
    // Each turn of a loop is a step, and large values count too, since filters and operators copy them.
    const size = typeof value === "string" || Array.isArray(value) ? value.length : 0;
    this.steps -= 1 + (this.iterables.has(node) ? size : size / 256);
    if (this.steps < 0 || (typeof value === "string" && value.length > LONGEST_VALUE)) throw new RangeError();
    return result;
  }

  /** Undefined for what the library evaluates by itself. */
  #evaluateOwn(node: JinjaNode, scope: Environment): JinjaValue | undefined {
    const child = (key: string): JinjaValue => this.evaluate(node[key] as JinjaNode, scope);
    switch (node.type) {
      case "Constant":
        return node.value as JinjaValue;
      case "FilterExpression":
        return this.#filter(node.filter as JinjaNode, child("operand"), scope);
      case "FilterStatement": {
        const body = super.evaluate({ type: "Program", body: node.body } as JinjaNode, scope);
        return this.#filter(node.filter as JinjaNode, body, scope);
      }
      case "BinaryExpression": {
        const operator = (node.operator as Token).value;
        if (!/^(?:\*|[<>]=?)$/.test(operator)) return undefined;
        const [left, right] = [child("left"), child("right")];
        const result = operate(operator, left, right);
        if (result !== undefined) return toValue(result);
        return super.evaluate({ ...node, left: constant(left), right: constant(right) } as JinjaNode, scope);
      }
    }
  }

  #filter(filter: JinjaNode, operand: JinjaValue, scope: Environment): JinjaValue {
    const name = ((filter.callee ?? filter) as JinjaNode).value as string;
    const own = OWN_FILTERS.get(name);
    if (!own && name !== IS && name !== IS_NOT) {
      return super.evaluate(
        { type: "FilterExpression", operand: constant(operand), filter } as JinjaNode,
        scope,
      );
    }
    const args: JinjaValue[] = [];
    const named: Record<string, JinjaValue> = Object.create(null);
    for (const arg of (filter.args ?? []) as JinjaNode[]) {
      if (arg.type !== "KeywordArgumentExpression") args.push(this.evaluate(arg, scope));
      else named[(arg.key as Token).value] = this.evaluate(arg.value as JinjaNode, scope);
    }
    if (!own) return toValue(passesTest(textOf(args[0]), operand, args[1]) === (name === IS));
    const apply = (other: string, value: JinjaValue, given: readonly JinjaValue[]): JinjaValue => {
      const callee = { type: "Identifier", value: other };
      const call = given.length === 0
        ? callee
        : { type: "CallExpression", callee, args: given.map(constant) };
      return this.evaluate({ type: "FilterExpression", operand: constant(value), filter: call }, scope);
    };
    // Ours go through the items one by one.
    if (typeof operand.value === "string" || Array.isArray(operand.value)) {
      this.steps -= operand.value.length / 16;
    }
    return toValue(own(operand, { args, named, apply }));
  }
}
