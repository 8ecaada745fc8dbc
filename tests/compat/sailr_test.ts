import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { askOurs } from "./commitlint.ts";

const TYPES = "build ci docs feat fix perf refactor style test chore".split(" ");
const config = (more = {}) =>
  JSON.stringify({ enabled: true, revert: true, length: { min: 1, max: 52 }, types: TYPES, ...more });

Deno.test("Sailr's settings give its verdicts", async () => {
  using box = new Sandbox({ git: false });
  const rows = [
    [{}, "revert: docs: updated table of contents", ""],
    [{}, "feat(user): added constructor to model", ""],
    [{}, "fix: incorrect URL in link\nanything may follow", ""],
    [{}, `refactor(a-long-scope): ${"é".repeat(52)}`, ""],
    [{}, "1.2.3", ""],
    [{}, "Merge branch 'main'", ""],
    [{}, `fix: ${"x".repeat(53)}`, "description-length"],
    [{}, "wip: add paging", "header-prefix"],
    [{}, "feat!: add paging", "header-prefix"],
    [{}, "revert: anything", "header-prefix"],
    [{ revert: false }, "revert: docs: updated table of contents", "header-prefix"],
    [{ length: { min: 5, max: 2500 } }, "fix: tiny", "description-length"],
    [{ length: { min: 5, max: 2500 } }, `fix: ${"x".repeat(2500)}`, ""],
    [{ length: { min: 5, max: 2500 } }, `fix: ${"x".repeat(2501)}`, "description-length"],
    [{ enabled: false }, "anything", ""],
  ];
  for (const [more, message, rule] of rows) {
    const [broken] = await askOurs({ file: box.write("sailr.json", config(more)), messages: [message] });
    assert.equal(broken.join().replace("error ", ""), rule, message);
  }
});

Deno.test("as sailr is the commit-msg hook, with each of Sailr's files", () => {
  using box = new Sandbox();
  box.write(".git/hooks/commit-msg", '#!/bin/sh\nexec commitwright as sailr "$1"\n', 0o755);
  const env = { SAILR_CONFIG: box.file("../home/global.json") };
  const commit = (message) => box.exec(["git", "commit", "--allow-empty", "-m", message], { env }).code;
  assert.equal(commit("no config yet"), 0);
  for (
    const [path, type] of [["../home/global.json", "one"], ["commit-msg.config.json", "two"], [
      "sailr.json",
      "three",
    ]]
  ) {
    box.write(path, config({ types: [type] }));
    assert.deepEqual([commit(`${type}: add paging`), commit("feat: add paging")], [0, 1], path);
    assert.deepEqual(box.lint([`${type}: add paging`], { env }).rules, []);
  }
  box.write("sailr.json", '{ "types": "feat" }');
  assertRefused(box.run(["as", "sailr", ".git/COMMIT_EDITMSG"]), 1, /sailr\.json:1: types: expected a list/);
});
