import assert from "node:assert/strict";
import { ROOT } from "../../scripts/process.ts";
import { deno, output } from "../../scripts/ship/programs.ts";
import { installTools } from "../../scripts/tools.ts";
import { assertRefused } from "../support/sandbox.ts";
import { Journal } from "./support.ts";

Deno.test("on Node 20 the journal says what it needs, while its hooks stay silent", () => {
  using box = new Journal();
  box.commit("feat: one");
  const node = output("node", ["--version"]).startsWith("v20.")
    ? "node"
    : `${installTools("node20")}/node/bin/node`;
  const bundle = box.file("../commitwright.mjs");
  deno("bundle", "--quiet", `--config=${ROOT}/npm/node.json`, "-o", bundle, `${ROOT}/npm/commitwright.ts`);
  const run = (...args) =>
    box.exec([node, bundle, ...args], { stdin: `${"a".repeat(40)} ${"b".repeat(40)}\n` });
  for (const args of [["log"], ["note", "x"], ["watch"]]) {
    assertRefused(run("journal", ...args), 65, /needs Node 22\.13 or later, or Deno; this is Node 20/);
  }
  assert.ok(!box.exists(".git/commitwright-journal"));
  box.write(box.store, "");
  for (const hook of ["post-commit", "post-rewrite"]) {
    const { code, output } = run("hook", hook);
    assert.deepEqual([code, output], [0, ""]);
  }
});
