import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { askOurs } from "./commitlint.ts";

const TYPES = "build ci docs feat fix perf refactor style test chore".split(" ");
const config = (more = {}) =>
  JSON.stringify({ enabled: true, revert: true, length: { min: 1, max: 52 }, types: TYPES, ...more });

/** Settings, a message, and the rule that it breaks: with sailr.json, and with commit-msg.config.json if that differs. */
const CASES = [
  [{}, "revert: docs: updated table of contents", ""],
  [{}, "feat(user): added constructor to model", ""],
  [{}, "fix: incorrect URL in link\nanything may follow", ""],
  [{}, `fix: ${"é".repeat(47)}`, ""],
  [{}, `fix: ${"é".repeat(48)}`, "header-length", ""],
  [{}, `fix: ${"x".repeat(53)}`, "header-length", "description-length"],
  [{}, "1.2.3", ""],
  [{}, "Merge branch 'main'", ""],
  [{}, `Merge branch '${"x".repeat(52)}'`, "header-length", ""],
  [{}, "merge branch 'main'", "", "header-prefix"],
  [{}, 'Revert: "fix(cart): round the total"', "", "header-prefix"],
  [{}, 'revert: "feat: add coupons"', "", "header-prefix"],
  [{}, "reverted the total", "header-prefix"],
  [{}, "wip: add paging", "header-prefix"],
  [{}, "feat!: add paging", "header-prefix"],
  [{ revert: false }, "revert: docs: updated table of contents", "header-prefix"],
  [{ revert: false }, "Merge branch 'main'", "header-prefix"],
  [{ length: { min: 6, max: 52 } }, "1.2.3", "header-length", ""],
  [{ length: { min: 5, max: 2500 } }, "fix: tiny", "description-length"],
  [{ length: { min: 5, max: 2500 } }, `fix: ${"x".repeat(2495)}`, ""],
  [{ length: { min: 5, max: 2500 } }, `fix: ${"x".repeat(2500)}`, "header-length", ""],
  [{ length: { min: 5, max: 2500 } }, `fix: ${"x".repeat(2501)}`, "header-length", "description-length"],
  [{ enabled: false }, "anything", ""],
];

Deno.test("Sailr's settings give its results, and the article's under the article's file name", async () => {
  using box = new Sandbox({ git: false });
  for (const [more, message, inTool, inArticle = inTool] of CASES) {
    for (const [name, rule] of [["sailr.json", inTool], ["commit-msg.config.json", inArticle]]) {
      const [broken] = await askOurs({ file: box.write(name, config(more)), messages: [message] });
      assert.equal(broken.join().replace("error ", ""), rule, `${name}: ${message}`);
    }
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
