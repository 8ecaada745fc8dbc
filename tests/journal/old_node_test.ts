import assert from "node:assert/strict";
import { bundle } from "../../scripts/bundle/bundle.ts";
import { output } from "../../scripts/ship/programs.ts";
import { installTools } from "../../scripts/tools.ts";
import { assertRefused } from "../support/sandbox.ts";
import { Journal } from "./support.ts";

Deno.test("on Node 20 the journal says what it needs, while its hooks stay silent", async () => {
  using box = new Journal();
  box.commit("feat: one");
  const node = output("node", ["--version"]).startsWith("v20.")
    ? "node"
    : `${installTools("node20")}/node/bin/node`;
  await bundle({ entries: ["npm/commitwright.ts"], folder: box.file("../lib"), runtime: "node" });
  box.write("../lib/package.json", '{ "type": "module" }');
  const run = (...args) =>
    box.exec([node, "../lib/commitwright.js", ...args], { stdin: `${"a".repeat(40)} ${"b".repeat(40)}\n` });
  for (const args of [["log"], ["note", "x"], ["watch"]]) {
    assertRefused(run("journal", ...args), 65, /needs Node 22\.13 or later, or Deno; this is Node 20/);
  }
  assert.match(run("init", "--journal").stderr, /^warning: the journal needs Node 22/);
  assert.ok(!box.exists(".git/commitwright-journal"));
  box.write(box.store, "");
  for (const hook of ["post-commit", "post-rewrite"]) {
    const { code, output } = run("hook", hook);
    assert.deepEqual([code, output], [0, ""]);
  }
});
