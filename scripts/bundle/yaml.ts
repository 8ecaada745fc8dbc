// js-yaml is on the path of every commit, and does work at its import that reading a config does not need.
import { parseAst } from "npm:rolldown@1.5.1/parseAst";
import { type Edit, edited } from "./eager.ts";

/** Marks every constant as free to drop, so that the YAML writer is not set up. */
function withPureConstants(code: string): string {
  const edits = parseAst(code).body
    .flatMap((node) => node.type === "VariableDeclaration" ? node.declarations : [])
    .flatMap(({ init }) => init && /^(?:New|Call|Object|Member|Template)/.test(init.type) ? init : [])
    .flatMap(({ start, end }): Edit[] => [[start, start, "/* @__PURE__ */ (() => ("], [end, end, "))()"]]);
  return edited(code, edits);
}

/** Calls the function that two tables of escapes are filled from, in place of filling them. */
function withoutEscapeTables(code: string): string {
  const filling = /^for \(let i = 0; i < 256; i\+\+\) \{\s+simpleEscapeCheck[^}]+\}/m;
  if (!filling.test(code)) throw new Error("js-yaml has changed; review scripts/bundle/yaml.ts");
  return code.replace(filling, "").replace(/simpleEscape(?:Check|Map)\[(\w+)\]/g, "simpleEscapeSequence($1)");
}

export function withLessSetUp(code: string): string {
  return withPureConstants(withoutEscapeTables(code));
}
