import assert from "node:assert/strict";
import fs from "node:fs";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { codes, editorFor } from "./support.ts";

/** Code that leaves a mark, prints, and exports `value`. */
const marking = (box, value) =>
  `require("node:fs").writeFileSync(${JSON.stringify(box.file("../ran"))}, "");
   console.log("noise"); process.stdout.write("more noise"); module.exports = ${value};`;

const RULES = '{ rules: { "type-enum": [2, "always", ["only"]] } }';

Deno.test("a config that is made, changed through extends, broken or removed is picked up with no edit", async () => {
  using box = new Sandbox();
  await using editor = await editorFor(box);
  const until = (code) => editor.diagnostics((found) => codes(found).join() === code);
  assert.deepEqual(await editor.edit("feat(api): add paging\n"), []);
  box.write("shared/base.yaml", "rules: { header-max-length: 10 }");
  box.write("commitwright.yaml", "extends: [./shared/base.yaml]");
  await until("header-max-length");
  box.write("shared/base.yaml", "rules:\n  header-max-lenght: 10\n");
  assert.match((await until("config"))[0].message, /base\.yaml:2: .*header-max-length/);
  assert.deepEqual(await editor.request("formatting", { options: {} }), []);
  box.write("shared/base.yaml", "rules: { scope-enum: [web] }");
  await until("scope-enum");
  fs.rmSync(box.file("commitwright.yaml"));
  box.write(
    ".commitlintrc.json",
    '{ "extends": ["@commitlint/config-conventional"], "rules": { "body-empty": [1, "never"] } }',
  );
  assert.equal((await until("body-empty"))[0].severity, 2);
});

Deno.test("no way of naming code in a config runs it, whatever the repository or the protocol says", async () => {
  using box = new Sandbox();
  const granted = { allowConfigCode: true, "allow-config-code": [box.path] };
  box.write("code.cjs", marking(box, RULES));
  box.write("node_modules/commitlint-config-x/index.js", marking(box, RULES));
  box.write("node_modules/commitlint-plugin-x/index.js", marking(box, "{ rules: {} }"));
  box.write("data.json", '{ "extends": ["./code.cjs"], "rules": { "body-empty": [0] } }');
  await using editor = await editorFor(box, {
    initializationOptions: granted,
    flags: ["--allow-config-code", `${box.path}-other`],
  });
  await editor.connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { commitwright: granted },
  });
  const rows = [
    ["commitlint.config.cjs", marking(box, RULES)],
    [".commitlintrc.ts", marking(box, RULES)],
    [".commitlintrc.json", '{ "extends": ["x"] }'],
    [".commitlintrc.yaml", "extends: [./data.json]"],
    ["commitwright.yaml", "extends: [./code.cjs]"],
    ["commitwright.toml", 'extends = ["./data.json"]'],
    [".commitlintrc.yml", "plugins: [x]"],
    ["package.json", '{ "commitlint": { "parserPreset": "./code.cjs" } }'],
  ];
  for (const [name, content] of rows) {
    box.write(name, content);
    const [only, ...more] = await editor.edit("fet: add\n");
    assert.deepEqual([only.code, more], ["config-is-code", []], name);
    assert.ok(only.message.includes(`--allow-config-code ${box.path} `));
    fs.rmSync(box.file(name));
  }
  assert.ok(!box.exists("../ran"));
});

Deno.test("below an allowed folder a config that is code runs, and may print, change and throw", async () => {
  using box = new Sandbox();
  box.write("commitlint.config.cjs", marking(box, RULES));
  await using editor = await editorFor(box, { flags: ["--allow-config-code", "~/.."] });
  assert.deepEqual(codes(await editor.edit("feat: add\n")), ["type-enum"]);
  const plugin = '{ rules: { polite: async ({ header }) => [header.includes("please"), "ask nicely"] } }';
  box.write(
    "commitlint.config.cjs",
    `module.exports = { plugins: [${plugin}], rules: { polite: [2, "always"] } };`,
  );
  assert.deepEqual(codes(await editor.edit("feat: add\n")), ["polite"]);
  assert.deepEqual(await editor.edit("feat: please add\n"), []);
  box.write("commitlint.config.cjs", 'throw new Error("no luck");');
  assert.match((await editor.edit("feat: add\n"))[0].message, /no luck/);
  assertRefused(box.run(["lsp", "--allow-config-code", "."]), 64, /needs an absolute path/);
});

Deno.test("git never runs in a folder of the clone that looks like a repository", async () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "assertions: [{ name: small, require: { max-lines: 5 } }]");
  box.git("init", "-q", "--bare", "inner");
  box.write("inner/commitwright.yaml", box.read("commitwright.yaml"));
  box.write(
    "inner/config",
    `[core]\nrepositoryformatversion = 0\nbare = false\nworktree = .\nfsmonitor = touch ${
      box.file("../ran")
    }; false\n`,
  );
  await using editor = await editorFor(box, { file: "inner/COMMIT_EDITMSG" });
  assert.deepEqual(codes(await editor.edit("fet: add\n")), ["type-enum"]);
  assert.ok(!box.exists("../ran"));
  box.exec(["git", "status"], { cwd: "inner" });
  assert.ok(box.exists("../ran"), "git itself would have run it");
});

Deno.test("a message outside any repository is checked under the defaults", async () => {
  using box = new Sandbox({ git: false });
  await using editor = await editorFor(box, { file: "COMMIT_EDITMSG" });
  assert.deepEqual(codes(await editor.edit("fet: add\n")), ["type-enum"]);
  assert.equal(
    (await editor.request("completion", { position: { line: 0, character: 0 } }))[0].label,
    "feat",
  );
});
