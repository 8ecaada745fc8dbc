import assert from "node:assert/strict";
import { withPlainExports } from "./plain_exports.ts";

const getter = (name) =>
  `Object.defineProperty(exports, "${name}", {\n\tenumerable: true,\n\tget: function() {\n\t\treturn ${name};\n\t}\n});\n`;

Deno.test("constants and functions become plain exports, and a variable stays live", () => {
  const names = ["step", "count", "advance"];
  const chunk = "const step = 2;\nlet count = 0;\nfunction advance() { count += step; }\n";
  const exports = {};
  new Function("exports", withPlainExports(chunk + names.map(getter).join("")))(exports);
  exports.advance();
  assert.deepEqual([exports.step, exports.count], [2, 2]);
  assert.deepEqual(names.filter((name) => Object.getOwnPropertyDescriptor(exports, name).get), ["count"]);
});
