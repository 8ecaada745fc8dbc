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

Deno.test("advice that creates commitwright.yaml keeps the linter's config in force", () => {
  using box = new Sandbox();
  box.commit("feat: start", { ".commitlintrc.json": '{ "rules": { "scope-empty": [2, "never"] } }' });
  box.git("tag", "shop-1.0.0");
  box.git("tag", "till-1.0.0");
  box.commit("fix(till): count");
  const { stderr } = box.run(["next"]);
  const [, release, parents] =
    /`(release: [^`]*)`.*`(extends: [^`]*)` to keep your lint rules/.exec(stderr) ??
      assert.fail(stderr);
  assert.ok(box.run(["doctor"]).stdout.includes(parents));
  box.write("commitwright.yaml", `${release}\n${parents}\n`);
  assert.equal(box.run(["next"]).stdout, "1.0.1\n");
  assert.deepEqual(box.lint(["banana: X."]).rules, ["scope-empty"]);
});

Deno.test("a config that needs a package that is not installed says to install the dependencies", () => {
  using box = new Sandbox();
  for (
    const source of [
      'module.exports = require("@shop/rules");',
      'export default { extends: ["@shop/rules"] };',
    ]
  ) {
    box.write("commitlint.config.js", source);
    const { code, stderr } = box.run(["config", "print"]);
    assert.equal(code, 78);
    assert.match(stderr, /@shop\/rules.*the project's dependencies, as with "npm install"/);
  }
  box.write("commitlint.config.js", 'module.exports = require("./gone");');
  assert.doesNotMatch(box.run(["config", "print"]).stderr, /npm install/);
});
