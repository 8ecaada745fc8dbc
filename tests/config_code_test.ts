// Holds the table in SECURITY.md. The language server, the server's hook and the actions have their own tests.
import assert from "node:assert/strict";
import { LACKS_JOURNAL, Sandbox } from "./support/sandbox.ts";

const REFUSING = [
  ["lint"],
  ["commit", "-t", "fix", "-m", "count", "--dry-run"],
  ["reword", "--dry-run"],
  ["config", "check"],
  ["config", "print"],
  ["config", "migrate", "--dry-run"],
  ["as", "commitlint", "--last"],
];
const GOING_ON = [["next"], ["changelog"], ["release", "--dry-run"]];
const ALWAYS = [["init"], ["doctor"]];
const NEVER = [
  ["parse", "fix: count"],
  ["rules"],
  ["config", "schema"],
  ["config", "infer"],
  ["completions", "bash", "--word", "2", "--", "rules", ""],
  ...LACKS_JOURNAL ? [] : [["journal", "note", "why"]],
  ["remove"],
];

Deno.test("a config that is code runs exactly where SECURITY.md says", () => {
  using box = new Sandbox();
  const mark = box.file("../ran");
  box.commit("feat: open the shop", {
    "commitlint.config.cjs": `require("node:fs").writeFileSync(${JSON.stringify(mark)}, "");
      module.exports = { extends: ["@commitlint/config-conventional"] };`,
  });
  box.git("switch", "--quiet", "--create", "topic");
  box.commit("fix: count the last page");
  function check(args, expected) {
    const { code, output } = box.run(args);
    const ran = box.exists(mark);
    if (ran) Deno.removeSync(mark);
    assert.deepEqual({ ran, succeeded: code === 0 }, expected, `${args.join(" ")}\n${output}`);
    return output;
  }

  for (const args of [...REFUSING, ...GOING_ON, ...ALWAYS]) check(args, { ran: true, succeeded: true });
  for (const args of NEVER) check(args, { ran: false, succeeded: true });
  for (const args of [...REFUSING, ...GOING_ON]) {
    const output = check([...args, "--no-config-code"], { ran: false, succeeded: GOING_ON.includes(args) });
    assert.match(output, /commitlint\.config\.cjs/);
  }
});
