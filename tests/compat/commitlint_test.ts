import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { installCommitlint, realCommitlint } from "./commitlint.ts";

const CONVENTIONAL = '{ "extends": ["@commitlint/config-conventional"] }';
const RULES = '{ rules: { "type-enum": [2, "always", ["ship"]] } }';
const JSON_RULES = '{ "rules": { "type-enum": [2, "always", ["ship"]] } }';
const TYPED = `import { RuleConfigSeverity as Level, type UserConfig } from "@commitlint/types";
const config: UserConfig = { rules: { "type-enum": [Level.Error, "always", ["ship"]] } };
export default config;`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

const FORMS = [
  ["package.json", `{ "name": "app", "commitlint": ${JSON_RULES} }`],
  ["package.yaml", `name: app\ncommitlint: ${RULES}\n`],
  [".commitlintrc", JSON_RULES],
  [".commitlintrc", "rules:\r\n  type-enum: [2, always, [ship]]\r\n"],
  [".Commitlintrc.JSON", utf16(JSON_RULES)],
  [".commitlintrc.yml", `\ufeff${RULES}`],
  [".commitlintrc.js", `module.exports = ${RULES};`],
  [
    ".commitlintrc.cjs",
    `const { basename } = require("node:path");\nmodule.exports = async () => (${RULES});`,
  ],
  ["commitlint.config.js", utf16(`export default ${RULES};\r\n`)],
  ["commitlint.config.mjs", `import { sep } from "node:path";\nawait sep;\nexport default ${RULES};`],
  ["commitlint.config.cjs", 'exports.rules = { "type-enum": async () => [2, "always", ["ship"]] };'],
  ["commitlint.config.ts", TYPED],
  [".commitlintrc.mts", TYPED],
];

for (const [index, [name, content]] of FORMS.entries()) {
  Deno.test(`commitlint's ${name} is found from a subfolder (form ${index + 1})`, () => {
    using box = new Sandbox();
    box.write(name, content);
    box.write("src/package.json", '{ "scripts": { "commitlint": "commitlint --edit" } }');
    const { findings } = box.lint(["feat: add paging"], { cwd: "src" });
    assert.deepEqual(findings.map(({ rule, allowed }) => [rule, allowed]), [["type-enum", ["ship"]]]);
  });
}

Deno.test("as commitlint exits as the real one does", () => {
  using box = new Sandbox();
  installCommitlint(box);
  box.write(".commitlintrc.json", CONVENTIONAL);
  box.write("empty.json", "{}");
  box.write("flags.json", '{ "from": "v1", "strict": true }');
  box.commit("Start", { "a/x": "1" });
  box.git("tag", "v1");
  box.commit("feat: add paging\nno blank line", { "b/x": "1" });
  box.write(".git/COMMIT_EDITMSG", "fix: stop the leak\n\n# Please enter the message\n");
  box.write("bad.txt", "Bad\n");
  const rows = [
    [0, [], "feat: add paging"],
    [1, ["-q"], "Feat: add paging"],
    [2, ["--last", "--strict"]],
    [3, ["-sq", "--to=HEAD"]],
    [0, ["--edit"]],
    [1, ["-E", "MESSAGE"]],
    [0, ["--fromLastTag"]],
    [1, ["-t", "HEAD", "--path", "b", "a"]],
    [9, ["--from", "HEAD", "--to", "HEAD"]],
    [9, ["-g", "empty.json"], "feat: add paging"],
    [0, ["-g", "empty.json", "--default-config", "--no-color"], "feat: add paging"],
    [1, ["--last", "--from", "v1"]],
    [1, ["--nonsense"], "feat: add paging"],
    [1, [], "\n"],
    [2, ["--options", box.file("flags.json")]],
  ];
  for (const [code, args, stdin] of rows) {
    const options = { stdin, env: { MESSAGE: "bad.txt" } };
    const codes = [
      box.run(["as", "commitlint", ...args], options),
      box.exec([...realCommitlint(), ...args], options),
    ];
    assert.deepEqual(
      codes.map((result) => result.code),
      [code, code],
      `${args.join(" ")}\n${codes[0].output}`,
    );
  }
});

Deno.test("as commitlint prints its report, a formatter's, or the config", () => {
  using box = new Sandbox();
  const run = (args, stdin = "fet: add paging\nbody") =>
    box.run(["as", "commitlint", "-x", "@commitlint/config-conventional", ...args], { stdin });
  assert.match(
    run(["-H", "https://example.com/help"]).stdout,
    /^⧗ {3}--- input ---\nfet: add paging\nbody\n✖ .*"feat".* \[type-enum\]\n⚠ .* \[body-leading-blank\]\n\n✖ {3}found 1 problems, 1 warnings\nⓘ {3}Get help: https:\/\/example.com\/help\n\n$/,
  );
  assert.equal(run(["--quiet"]).output, "");
  assert.equal(run(["-s"], "feat: add paging").output, "");
  assert.equal(
    run(["-V", "--legacy-output"], "fix: it").stdout,
    "⧗   input: fix: it\n✔   found 0 problems, 0 warnings\n",
  );
  box.write("json.js", "module.exports = (report) => JSON.stringify(report);");
  const { valid, errorCount, results: [{ errors: [{ level, name }] }] } = JSON.parse(
    run(["-o", "./json.js"]).stdout,
  );
  assert.deepEqual([valid, errorCount, level, name], [false, 1, 2, "type-enum"]);
  assert.deepEqual(JSON.parse(run(["--print-config", "json"]).stdout).rules["header-max-length"], [
    2,
    "always",
    100,
  ]);
  assert.match(run(["--help"]).stdout, /--from-last-tag/);
});

Deno.test("--cwd, --edit and --git-log-args choose what is read", () => {
  using box = new Sandbox();
  box.write("../home/.config/commitlint/config.json", CONVENTIONAL);
  box.commit("Start");
  box.commit("fix: stop the leak");
  box.write("sub/x", "");
  box.write("message", "# a comment above the header\nfix: stop the leak\n");
  const code = (args, cwd) => box.run(["as", "commitlint", ...args], { cwd }).code;
  assert.equal(code(["--edit", "message"], "sub"), 0);
  assert.equal(code(["--cwd", "repo", "--to", "HEAD", "--git-log-args", "--first-parent -1"], ".."), 0);
  assert.equal(code(["--cwd", "repo", "--to", "HEAD", "-s"], ".."), 3);
});

Deno.test("shared configs, plugins and parser presets come from node_modules", () => {
  using box = new Sandbox();
  const install = (name, source, more = {}) => {
    box.write(`node_modules/${name}/package.json`, JSON.stringify({ name, version: "1.0.0", ...more }));
    box.write(`node_modules/${name}/index.js`, source);
  };
  install(
    "@commitlint/config-conventional",
    'module.exports = { rules: { "header-max-length": [2, "always", 12] } };',
  );
  install(
    "ticket-preset",
    'module.exports = () => ({ parser: { headerPattern: /^(\\S+) (.*)/, headerCorrespondence: ["ticket", "subject"] } });',
  );
  install(
    "commitlint-plugin-ticket",
    "export default { rules: { ticket: async ({ ticket }) => [/^PAY-/.test(ticket), `${ticket} is no ticket`] } };",
    {
      type: "module",
      exports: { ".": { import: "./index.js" } },
    },
  );
  install(
    "@team/commitlint-config",
    'module.exports = { extends: ["@commitlint/config-conventional", "./more"], parserPreset: "ticket-preset" };',
  );
  box.write(
    "node_modules/@team/commitlint-config/more.json",
    '{ "plugins": ["ticket"], "rules": { "ticket": [2, "always"] } }',
  );
  box.write(".commitlintrc.yaml", "extends: '@team'\n");
  box.commit("PAY-1 add it");
  box.commit("OPS-2 add paging");
  const { findings } = box.lint(["--to", "HEAD"]);
  assert.deepEqual(findings.map(({ rule }) => rule), ["ticket", "header-max-length"]);
  assert.equal(findings[0].message, "OPS-2 is no ticket");
  assert.equal(box.run(["hook", "commit-msg", box.write("message", "OPS-2 add\n")]).code, 1);
});

Deno.test("--no-config-code refuses code without running it, wherever it is", () => {
  using box = new Sandbox();
  box.write("base.js", `require("node:fs").writeFileSync("ran", "");\nmodule.exports = ${RULES};`);
  box.write(".commitlintrc.json", '{ "extends": ["./base"] }');
  assertRefused(box.run(["lint", "ship: it", "--no-config-code"]), 78, /base\.js is code/);
  assertRefused(box.run(["lint", "ship: it", "--no-config-code", "-c", "base.js"]), 78, /base\.js is code/);
  assertRefused(
    box.run(["as", "commitlint", "--no-config-code"], { stdin: "ship: it" }),
    1,
    /base\.js is code/,
  );
  assert.ok(!box.exists("ran"));
  assert.equal(box.run(["lint", "ship: it"]).code, 0);
  assert.ok(box.exists("ran"));
  box.write(".commitlintrc.json", CONVENTIONAL);
  assert.equal(box.run(["lint", "feat: it", "--no-config-code"]).code, 0);
});

const BROKEN = [
  [
    ".commitlintrc.json",
    '{\n"rules": { "type-enmu": [2, "always"] } }',
    /json:2: rule type-enmu: .*did you mean "type-enum"/,
  ],
  [".commitlintrc.json", '{ "rules": { "type-enum": [3, "always"] } }', /write it as \[0, 1 or 2/],
  [
    ".commitlintrc.json",
    '{ "rules": { "type-case": [2, "always", "lowr-case"] } }',
    /did you mean "lower-case"/,
  ],
  [
    ".commitlintrc.json",
    '{ "extends": ["@commitlint/config-angular"] }',
    /cannot find "@commitlint\/config-angular"; install it/,
  ],
  [".commitlintrc.json", '{ "extends": "./.commitlintrc.json" }', /extends itself/],
  [
    ".commitlintrc.json",
    `{ "parserPreset": { "parserOpts": { "headerPattern": "(" } }, ${JSON_RULES.slice(1)}`,
    /parserPreset: Invalid reg/,
  ],
  [".commitlintrc.json", "{}", /it has no rules/],
  ["package.json", '{\n"commitlint": {\n"rules": 1 } }', /package\.json:3: rules: expected a mapping/],
  ["commitlint.config.js", 'throw new Error("no\\nway");', /commitlint\.config\.js: running it failed: no\n/],
  ["commitlint.config.js", "module.exports = {", /commitlint\.config\.js: running it failed/],
  [
    "commitlint.config.js",
    "module.exports = { plugins: [{ rules: { a: () => null.x } }], rules: { a: [2, 'always'] } }",
    /rule a failed/,
  ],
];

Deno.test("a broken commitlint config is named in one line", () => {
  for (const [name, content, pattern] of BROKEN) {
    using box = new Sandbox({ git: false });
    box.write(name, content);
    assertRefused(box.run(["lint", "feat: add paging"]), 78, pattern);
  }
});

Deno.test("where commitlint is plainly wrong, we are not", () => {
  using box = new Sandbox();
  box.write(".commitlintrc.json", CONVENTIONAL);
  assert.deepEqual(box.lint([`feat: ${"🎉".repeat(94)}`]).rules, []);
  assert.deepEqual(box.lint(["feat(a)(b): add paging"]).rules, ["header-syntax"]);
  box.git("config", "commit.cleanup", "whitespace");
  assert.equal(
    box.run(["as", "commitlint", "-e", box.write("message", "# kept\nfeat: add paging\n")]).code,
    1,
  );
});

Deno.test("our own features work under a commitlint config", () => {
  using box = new Sandbox();
  box.write(".commitlintrc.json", CONVENTIONAL);
  box.write("message", "Feat:Add paging.\n");
  assert.equal(box.run(["lint", "-f", "message", "--fix"]).code, 0);
  assert.equal(box.read("message"), "feat: add paging\n");
  assert.deepEqual(box.lint(["feat: wip", "-p", "forbid-wip"]).rules, ["forbid-wip"]);
  assert.match(
    box.run(["config", "print"]).stdout,
    /header-max-length: \{ value: 100, level: error \} # \.commitlintrc\.json/,
  );
  assert.equal(box.lint(["fixup! anything"]).summary.skipped, 1);
});
