// JSON and JSONC are read alike: a comment or a trailing comma does no harm in either.
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "npm:jsonc-parser@3.3.1";
import type { Path } from "../document.ts";
import { lineAt, Malformed } from "./format.ts";

const OPTIONS = { allowTrailingComma: true, allowEmptyContent: true };

function refuseRepeatedKeys(text: string, { type, children = [] }: Node): void {
  const seen = new Set<string>();
  for (const child of children) {
    const key = type === "object" ? child.children![0].value : undefined;
    if (seen.has(key)) throw new Malformed(`the key "${key}" is given twice`, lineAt(text, child.offset));
    if (key !== undefined) seen.add(key);
    refuseRepeatedKeys(text, child);
  }
}

export function read(text: string): unknown {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, OPTIONS);
  if (errors.length > 0) {
    const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase();
    throw new Malformed(reason, lineAt(text, errors[0].offset));
  }
  if (tree === undefined) return undefined;
  refuseRepeatedKeys(text, tree);
  return getNodeValue(tree);
}

export function locate(text: string, path: Path): number | undefined {
  const tree = parseTree(text, [], OPTIONS);
  for (let length = path.length; tree && length > 0; length--) {
    const node = findNodeAtLocation(tree, path.slice(0, length));
    if (node) return (node.parent?.type === "property" ? node.parent : node).offset;
  }
  return undefined;
}
