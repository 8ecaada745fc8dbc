import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { askOurs, passes } from "./commitlint.ts";
import { messages } from "./messages.ts";

const conventional = (rules) => JSON.stringify({ extends: ["@commitlint/config-conventional"], rules });

const SOURCES = [
  [".commitlintrc.json", conventional({})],
  [
    ".commitlintrc.json",
    conventional({
      "scope-enum": [2, "always", ["api", "cli"]],
      "subject-case": [2, "always", "lower-case"],
      "type-case": [0],
      "header-max-length": [2, "always", 40],
    }),
  ],
  [
    ".commitlintrc.json",
    conventional({
      "scope-case": [2, "always", ["kebab-case", "pascal-case"]],
      "subject-case": [2, "always", ["sentence-case", "camel-case"]],
      "scope-delimiter-style": [2, "always", ["/"]],
      "subject-min-length": [2, "always", 5],
    }),
  ],
  [
    ".commitlintrc.json",
    conventional({
      "scope-enum": [2, "always", { scopes: ["api"], scopesByType: { fix: ["cli"] } }],
      "breaking-change-exclamation-mark": [2, "always"],
      "body-empty": [2, "never"],
    }),
  ],
  [
    ".commitlintrc.json",
    conventional({ "signed-off-by": [2, "always", "Signed-off-by:"], "scope-empty": [2, "always"] }),
  ],
  ...[["sentence-case", "start-case", "pascal-case", "upper-case"], [
    "upper-case",
    "sentence-case",
    "lower-case",
    "snake-case",
  ]].map((styles) => [
    ".commitlintrc.json",
    conventional({
      "subject-case": [2, "always", styles],
      "scope-case": [2, "always", ["lower-case", "kebab-case"]],
    }),
  ]),
  [
    ".commitlintrc.yml",
    "rules: { type-empty: [2, never], type-enum: [2, always, [feat, Feat]] }\ndefaultIgnores: false",
  ],
  [
    ".commitlintrc.yml",
    "rules: { subject-empty: [2, never] }\nparserPreset: { parserOpts: { headerPattern: '^\\[(\\S+)\\] (\\w+)(.*)' } }",
  ],
  ["conventional-commits.yaml", "preset: strict"],
  [
    "conventional-commits.yaml",
    "{ header: { max-length: 22, regexes: ['g\\n$'] }, body: { max-line-length: 30 }, scope: { values: [api] } }",
  ],
  ["conventional-commits.toml", "[footers.Refs]\nrequired = true\n[footers.Closes]\nforbidden = true"],
  ["sailr.json", '{ "revert": true, "length": { "min": 3, "max": 12 }, "types": ["feat", "fix"] }'],
  [
    ".gitsnitch.yaml",
    "api_version: pre\nassertions: [{ alias: a, must_satisfy: { condition: { type: msg_match_any, mode: body, patterns: ['#\\d'] } } }]",
  ],
];

for (const [index, [name, content]] of SOURCES.entries()) {
  Deno.test(`a migrated ${name} gives the results of its source (${index + 1})`, async () => {
    using box = new Sandbox();
    const all = messages(1500, { tidy: true });
    const before = (await askOurs({ file: box.write(name, content), messages: all })).map(passes);
    const { code, output } = box.run(["config", "migrate"]);
    assert.equal(code, 0, output);
    const after = await askOurs({ file: box.file("commitwright.yaml"), messages: all });
    assert.ok(before.includes(true) && before.includes(false));
    const changed = all.flatMap((message, at) =>
      passes(after[at]) === before[at] ? [] : `${JSON.stringify(message)} ${after[at]}`
    );
    assert.deepEqual(changed.slice(0, 5), []);
  });
}

Deno.test("what is code is listed, and nothing is written without --force", () => {
  using box = new Sandbox();
  box.write(
    "commitlint.config.js",
    `module.exports = {
    ignores: [() => false], plugins: [{ rules: { ticket: () => [true] } }],
    rules: { ticket: [2, "always"], "header-max-length": () => [2, "always", 9] },
  };`,
  );
  const refused = box.run(["config", "migrate"]);
  assert.equal(refused.code, 65);
  assert.match(
    refused.stderr,
    /header-max-length: its value comes from a function[^]*convert ignores: [^]*convert rule ticket: /,
  );
  assert.ok(!box.exists("commitwright.yaml"));
  assert.equal(box.run(["config", "migrate", "--force"]).code, 0);
  assert.match(box.read("commitwright.yaml"), /# Left out: rule ticket/);
  assert.deepEqual(box.lint(["a long header"]).rules, ["header-max-length"]);
});

Deno.test("migrate tries both configs on history, takes in .grit.yaml, and overwrites nothing", () => {
  using box = new Sandbox();
  assertRefused(box.run(["config", "migrate"]), 66, /there is no config/);
  box.commit("feat: add paging\n", {
    ".commitlintrc.json": conventional({}),
    "src/x": "",
    ".grit.yaml": "questions: { window: 3 }\n",
  });
  box.commit("fix(): stop the leak\n");
  const preview = box.run(["config", "migrate", "--dry-run"], { cwd: "src" }).stdout;
  assert.ok(!box.exists("commitwright.yaml"));
  const { stderr } = box.run(["config", "migrate", "-r", "src"]);
  assert.match(stderr, /agree on 1 of the last 2 commits\nnote: now fails: \w{7} fix\(\): stop the leak\n/);
  assert.equal(box.read("commitwright.yaml"), preview);
  assert.equal(
    JSON.parse(box.run(["config", "print", "--format", "json"]).stdout).config.journal.questions.window,
    3,
  );
  assertRefused(box.run(["config", "migrate"]), 65, /commitwright\.yaml exists already/);
});

const GITSNITCH = `api_version: pre
violation_severity_as_exit_code: true
assertions:
  - alias: typed
    severity: 40
    banner: "bad: {{ violation.commit_title }}"
    must_satisfy: { condition: { type: msg_match_any, mode: title, patterns: ["^feat"] } }
`;

// The tool, its config, its arguments, and its exit codes for a bad message and with no config at all.
for (
  const [tool, name, content, args, refused, unconfigured] of [
    ["commitlint", ".commitlintrc.json", conventional({}), ["--edit", "../m"], 1, 9],
    ["sailr", "sailr.json", '{ "types": ["feat"] }', ["../m"], 1, 0],
    ["gitsnitch", ".gitsnitch.yaml", GITSNITCH, ["--commit-msg-file", "../m"], 1, 252],
  ]
) {
  Deno.test(`"as ${tool}" uses the migrated config once the old one is gone`, () => {
    using box = new Sandbox();
    const check = (message, ...more) => {
      box.write("../m", `${message}\n`);
      return box.run(["as", tool, ...args, ...more]);
    };
    box.commit("feat: start\n", { [name]: content });
    assert.match(box.run(["config", "migrate"]).stderr, new RegExp(`"commitwright as ${tool}" uses the new`));
    box.git("rm", "--quiet", name);
    assert.equal(check("feat: add paging").code, 0);
    const bad = check("banana: add {{ 6 * 7 }}");
    assert.equal(bad.code, refused, bad.output);
    assert.match(bad.output, /type/);
    if (tool === "gitsnitch") {
      assert.match(bad.stdout, /\[Error:40\] bad: banana: add \{\{ 6/);
      assert.equal(check("banana: a", "--violation-severity-as-exit-code").code, 40);
      assert.equal(check("banana: a", "--no-violation-severity-as-exit-code").code, 0);
    }
    if (tool !== "sailr") {
      assert.equal(check("feat: add paging", "--config", "commitwright.yaml").code, 0);
      assert.match(check("feat: a", "--config", name).stderr, /commitwright\.yaml .* leave out --config/);
    }
    box.write("commitwright.yaml", "release: { tag-prefix: v }\n");
    assert.equal(check("banana: add paging").code, unconfigured);
  });
}

Deno.test("as ccval keeps its default rules beside our config, and says how to use that", () => {
  using box = new Sandbox();
  box.commit("feat: start\n", { "conventional-commits.yaml": "type: { values: [feat] }" });
  assert.match(
    box.run(["config", "migrate"]).stderr,
    /uses the new config if you pass --config commitwright\.yaml/,
  );
  box.git("rm", "--quiet", "conventional-commits.yaml");
  const check = (...flags) => box.run(["as", "ccval", "--file", box.write("../m", "banana: a\n"), ...flags]);
  assert.deepEqual([check().code, check("--config", "commitwright.yaml").code], [0, 65]);
  assert.match(check().stderr, /to use it, pass --config commitwright\.yaml/);
});

Deno.test("as commitlint prefers the nearer config, and commitlint's own in the same folder", () => {
  using box = new Sandbox();
  const check = (stdin, ...args) => box.run(["as", "commitlint", ...args], { stdin, cwd: "src" });
  box.write("src/x", "");
  box.write("../.commitlintrc.json", '{ "rules": { "header-max-length": [2, "always", 3] } }');
  box.write("commitwright.yaml", "extends: []\n");
  assert.equal(check("banana: Add paging").code, 0);
  box.write("commitwright.yaml", "rules: { scope-enum: { value: [api], level: info } }\n");
  assert.equal(check("feat(web): add paging", "--strict").code, 0);
  assert.match(check("feat: a", "-x", "@commitlint/config-conventional").stderr, /leave out --extends/);
  box.write(".commitlintrc.json", '{ "rules": { "scope-empty": [2, "always"] } }');
  assert.match(check("feat(web): add paging").stdout, /\[scope-empty\]/);
});

Deno.test("a migrated config explains its patterns, and findings do not quote them", () => {
  using box = new Sandbox();
  const styles = ["sentence-case", "start-case", "pascal-case", "upper-case"];
  box.write(".commitlintrc.json", conventional({ "subject-case": [2, "always", styles] }));
  assert.match(
    box.run(["config", "migrate", "--dry-run"]).stdout,
    /description-case: \[sentence-case, start/,
  );
  box.write(
    ".commitlintrc.json",
    conventional({
      "subject-case": [2, "always", [...styles, "lower-case"]],
      "scope-delimiter-style": [2, "always", ["/"]],
    }),
  );
  box.run(["config", "migrate"]);
  const written = box.read("commitwright.yaml");
  assert.match(
    written,
    /# commitlint's subject-case.*\n +# Simpler.*\n +# description-case: .*\n +value: '.{1,110}'\n/,
  );
  assert.match(written, /# A version alone.*\n +- '\^\(\?:chore/);
  assert.deepEqual(box.lint(["feat(a,b): add fooBar"]).findings.map(({ message }) => message), [
    'the message breaks the rule "scope-delimiter-style: always ["/"]"',
    "the description does not match the required pattern",
  ]);
  assert.match(box.run(["lint", "feat: add fooBar"]).stdout, /pascal-case, upper-case or lower-case/);
});

Deno.test("migrate counts the differences that it does not list", () => {
  using box = new Sandbox();
  box.write(".commitlintrc.json", conventional({}));
  for (let index = 0; index < 12; index++) box.commit(`fix(): stop leak ${index}\n`);
  assert.match(box.run(["config", "migrate"]).stderr, /and 2 more, of which 2 now fail and 0 now pass\n/);
});
