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
