import assert from "node:assert/strict";
import { eager } from "./eager.ts";

const MODULE = `
const early = hoisted(2);
function hoisted(n) { return n === 0 ? 0 : 1 + hoisted(n - 1); }
const base = { name() { return "base"; } };
const object = {
  __proto__: base,
  size: 3,
  plain() { return this.size; },
  async later() { return await (() => this.size + 1)(); },
  *counted() { yield this.size; },
  get twice() { return this.size * 2; },
  name() { return super.name(); },
};
class Box { #held = 7; open() { return this.#held; } }
export default [early, object.plain(), await object.later(), [...object.counted()], object.twice, object.name(), new Box().open()];
`;

Deno.test("a module means the same when all its functions compile eagerly", async () => {
  const code = eager(MODULE, new Set(Array(MODULE.length + 1).keys()));
  assert.match(code, /^var hoisted=\(function [^]*plain:\(function\(\)[^]*later:\(async function\(\)/);
  const { default: values } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  assert.deepEqual(values, [2, 3, 4, [3], 6, "base", 7]);
});
