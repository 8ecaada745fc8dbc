// Finds the attributes in a Jinja template that its data does not have. Jinja renders them as nothing.
import { parse, tokenize } from "npm:@huggingface/jinja@0.5.13";
import { didYouMean } from "./nearest.ts";

/** The attributes of a value, or of each item of a list. Empty for text, numbers and the like. */
export interface DataShape {
  readonly [attribute: string]: DataShape;
}

interface SyntaxNode {
  readonly type?: string;
  readonly value?: unknown;
  readonly [child: string]: unknown;
}

type Variables = Map<string, DataShape | undefined>;

/** Filters whose result has the shape of their input. */
const KEEPING = /^(?:selectattr|rejectattr|sort|reverse|first|last|list|unique|default)$/;

function everyAttribute(shape: DataShape): DataShape {
  return Object.assign({}, ...Object.values(shape).map(everyAttribute), shape);
}

/** A sentence for each unknown attribute. The source must be a valid template. */
export function unknownAttributes(source: string, data: DataShape): string[] {
  const warnings = new Set<string>();
  const anyValue = Object.assign({}, ...Object.values(data).map(everyAttribute));

  function attribute(shape: DataShape | undefined, name: string, label: string): DataShape | undefined {
    if (shape === undefined || name === "length") return undefined;
    if (Object.hasOwn(shape, name)) return shape[name];
    const known = Object.keys(shape);
    const advice = known.length === 0 ? "" : `; ${didYouMean(name, known) ?? `use ${known.join(", ")}`}`;
    warnings.add(`"${label}" is unknown, and renders as nothing${advice}`);
  }

  function filtered({ operand, filter }: SyntaxNode, variables: Variables): DataShape | undefined {
    const shape = visit(operand, variables);
    const { callee = filter, args = [] } = filter as { callee?: SyntaxNode; args?: SyntaxNode[] };
    const name = String((callee as SyntaxNode).value);
    visit(args, variables);
    const keyword = args.find(({ key }) => (key as SyntaxNode | undefined)?.value === "attribute")?.value;
    const named = (name.endsWith("attr") ? args[0] : keyword) as SyntaxNode | undefined;
    if (named?.type === "StringLiteral") {
      String(named.value).split(".").reduce(
        (inner, part) => attribute(inner, part, String(named.value)),
        shape,
      );
    }
    return KEEPING.test(name) ? shape : undefined;
  }

  /** Returns the shape of an expression, if that is known. */
  function visit(given: unknown, variables: Variables): DataShape | undefined {
    if (typeof given !== "object" || given === null) return undefined;
    const node = given as SyntaxNode;
    const child = (key: string): SyntaxNode => node[key] as SyntaxNode;
    switch (node.type) {
      case "Identifier":
        return variables.get(node.value as string);
      case "MemberExpression": {
        const [object, property] = [child("object"), child("property")];
        const shape = visit(object, variables);
        if (property.type !== (node.computed ? "StringLiteral" : "Identifier")) {
          visit(property, variables);
          return /Integer|Slice/.test(property.type!) ? shape : undefined;
        }
        const name = String(property.value);
        return attribute(shape, name, object.type === "Identifier" ? `${object.value}.${name}` : name);
      }
      case "CallExpression":
        // What is called is a method, and no attribute.
        return void visit([child("callee").object, node.args], variables);
      case "TestExpression":
        return /defined$/.test(String(child("test").value)) ? undefined : void visit(node.operand, variables);
      case "FilterExpression":
        return filtered(node, variables);
      case "For": {
        const { lhs = node.iterable, test } = child("iterable").type === "SelectExpression"
          ? child("iterable")
          : {};
        const inner = new Map(variables).set(String(child("loopvar").value), visit(lhs, variables));
        return void visit([test, node.body, node.defaultBlock], inner);
      }
      case "Set":
        variables.set(String(child("assignee").value), visit(node.value, variables));
        return void visit(node.body, variables);
      case "Macro": {
        // An argument may be any part of the data.
        const names = (node.args as SyntaxNode[]).map((each) =>
          String(((each.key ?? each) as SyntaxNode).value)
        );
        return void visit(
          node.body,
          new Map([...variables, ...names.map((name) => [name, anyValue] as const)]),
        );
      }
    }
    for (const each of node instanceof Map ? node.values() : Object.values(node)) visit(each, variables);
  }

  visit(parse(tokenize(source, { lstrip_blocks: true, trim_blocks: true })), new Map(Object.entries(data)));
  return [...warnings];
}
