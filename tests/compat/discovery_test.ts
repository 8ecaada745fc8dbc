import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

Deno.test("release commands go on without another linter's config that cannot be loaded, and say so", () => {
  using box = new Sandbox();
  box.commit("feat: add paging", { "commitlint.config.js": 'throw new Error("it ran");' });
  assert.equal(box.run(["lint"]).code, 78);
  const { stdout, stderr } = box.run(["next"]);
  assert.equal(stdout, "0.1.0\n");
  assert.match(stderr, /^note: commitlint\.config\.js cannot be loaded, .*it ran\n$/);
  assert.match(box.run(["changelog"]).output, /^- add paging/m);
  assert.equal(box.run(["release", "--dry-run"]).code, 0);
});

Deno.test("where several configs are present, the one that applies is named", () => {
  using box = new Sandbox();
  box.write("sailr.json", '{ "types": ["docs"] }');
  box.write("conventional-commits.yaml", "type: { values: [fix] }\n");
  const { rules, stderr } = box.lint(["docs: add a page"]);
  assert.deepEqual(rules, ["type-enum"]);
  assert.equal(stderr, "note: using conventional-commits.yaml, a config for ccval, and not sailr.json\n");

  box.write("commitwright.yaml", "extends: [spec]\n");
  assert.deepEqual(box.lint(["docs: add a page"]).rules, []);
  assert.match(
    box.run(["config", "check"]).stdout,
    /commitwright\.yaml is valid[^]*sailr\.json, a config for Sailr, does not apply/,
  );
});

Deno.test("-c tells whose config a file is by its keys", () => {
  using box = new Sandbox();
  const rows = [
    ["commitlint", "rules: { header-max-length: [2, always, 9] }"],
    ["ccval", "preset: strict"],
    ["gitsnitch", "api_version: pre"],
    ["Sailr", "types: [feat]"],
  ];
  for (const [tool, content] of rows) {
    box.write("policy.yaml", content);
    assert.match(
      box.run(["config", "check", "-c", "policy.yaml"]).stdout,
      new RegExp(`a config for ${tool}, is valid`),
    );
  }
  assert.match(box.run(["config", "check", "-c", "-"], { stdin: 'api_version = "pre"' }).stdout, /gitsnitch/);
});

Deno.test("a setting that has no effect is named", () => {
  using box = new Sandbox();
  box.write(
    ".commitlintrc.yaml",
    "rule: {}\nrules: { type-empty: [2, never] }\nparserPreset: { parserOpts: { mergePattern: x } }\n",
  );
  const { code, stderr } = box.run(["lint", "feat: add paging"]);
  assert.equal(code, 0);
  assert.match(stderr, /"rule" is not a setting of commitlint\n.*"mergePattern" is not supported\n$/);
});
