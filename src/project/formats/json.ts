import { type Node, type ParseError, parseTree } from "npm:jsonc-parser@3.3.1";
import { read } from "../../config/formats/json.ts";
import { type DataReader, defineReader, Located, MISSING, slicePlace } from "./located.ts";

/** Comments and trailing commas are allowed. Of a key that is given twice the last counts, as it does for npm. */
export const readJson: DataReader = defineReader((source) => {
  function fromNode({ type, value, offset, length, children = [] }: Node): Located {
    if (type === "string") return new Located(value, slicePlace(source, offset + 1, offset + length - 1));
    if (type === "array") return new Located(children.map(fromNode));
    if (type !== "object") return new Located(value ?? undefined);
    const properties = children.map((property) => property.children ?? []);
    return new Located(new Map(properties.map(([key, child]) => [key.value, fromNode(child)])));
  }
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // The config's reader throws the error, with a better message.
  if (errors.length > 0) read(source.text);
  return tree ? fromNode(tree) : MISSING;
});

/** JSON with escapes for all but ASCII, as Python and PHP write it. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
