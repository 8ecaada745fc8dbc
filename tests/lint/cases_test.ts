// Messages modelled on public bug reports. The messages and their results are model-written and model-labelled.
import assert from "node:assert/strict";
import cases from "../fixtures/messages.json" with { type: "json" };
import { Sandbox } from "../support/sandbox.ts";

for (const { id, message, via, git_config = {}, valid, parsed, why } of cases) {
  Deno.test(`case ${id}`, () => {
    using box = new Sandbox();
    for (const [key, value] of Object.entries(git_config)) box.git("config", key, value);
    const source = via === "editmsg" ? ["-f", box.write(".git/COMMIT_EDITMSG", message)] : ["--stdin"];
    const { code, findings } = box.lint(source, { stdin: message });
    assert.equal(code, valid ? 0 : 1, why);
    assert.equal(findings.length, valid ? 0 : 1, JSON.stringify(findings));
    if (!parsed) return;
    const { type, scope, description, breaking, footers } = JSON.parse(
      box.run(["parse", ...source], { stdin: message }).stdout,
    );
    assert.deepEqual({
      type,
      scope,
      description,
      breaking,
      footers: footers.map(({ token, value }) => [token, value]),
    }, parsed);
  });
}
