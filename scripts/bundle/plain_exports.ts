// A chunk that others share exports each name through a getter, in case it is assigned again. Defining hundreds of
// getters adds 0.2 to 0.4 ms to a hook, so a name that cannot change is exported as a plain property.
import { parseAst } from "npm:rolldown@1.5.1/parseAst";

const GETTER =
  /^Object\.defineProperty\(exports, (["'][\w$]+["']), \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;

/** The constants and functions at the top level of a script. `deno lint` forbids assigning to a function. */
function constantsOf(code: string): Set<string> {
  return new Set(
    parseAst(code).body.flatMap((statement) => {
      if (statement.type === "FunctionDeclaration") return statement.id?.name ?? [];
      if (statement.type !== "VariableDeclaration" || statement.kind !== "const") return [];
      return statement.declarations.flatMap(({ id }) => id.type === "Identifier" ? id.name : []);
    }),
  );
}

/** Takes a CommonJS chunk that is not minified yet. */
export function withPlainExports(code: string): string {
  const constants = constantsOf(code);
  return code.replace(
    GETTER,
    (getter, key, name) => constants.has(name) ? `exports[${key}] = ${name};` : getter,
  );
}
