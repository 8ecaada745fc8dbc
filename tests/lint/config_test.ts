import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { filesIn, ROOT } from "../../scripts/process.ts";
import { assertRefused, Sandbox } from "../support/sandbox.ts";

const FORMATS = {
  "commitwright.yaml": "# ours\nrules:\n  scope-enum: [api]\n",
  ".commitwright.yml": "rules: { scope-enum: [api] }",
  "commitwright.toml": '# ours\n[rules]\nscope-enum = ["api"]\n',
  "Commitwright.JSON": '{"rules": {"scope-enum": ["api"]}}',
  ".commitwright.jsonc": '// ours\n{"rules": {"scope-enum": ["api"],},}',
};

for (const [name, text] of Object.entries(FORMATS)) {
  Deno.test(`${name} is found from below and read from stdin, however it was saved`, () => {
    using box = new Sandbox();
    box.write("deep/er/file", "");
    for (
      const form of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le")]
    ) {
      box.write(name, form);
      assert.deepEqual(box.lint(["fet(web): a"], { cwd: "deep/er" }).rules, ["type-enum", "scope-enum"]);
    }
    assert.deepEqual(box.lint(["-c", "-", "fix(web): a"], { stdin: text, cwd: box.home }).rules, [
      "scope-enum",
    ]);
  });
}

Deno.test("discovery takes the nearest config, and stops at the repository's root", () => {
  using box = new Sandbox();
  box.write("../commitwright.yaml", "rules: { scope-empty: never }");
  box.write("sub/commitwright.yaml", "rules: { body-empty: never }");
  assert.deepEqual(box.lint(["fix: a"]).rules, []);
  assert.deepEqual(box.lint(["fix: a"], { cwd: "sub" }).rules, ["body-empty"]);
  box.write("sub/.commitwright.toml", "");
  assertRefused(box.run(["lint", "fix: a"], { cwd: "sub" }), 78, /are both here/);
});

Deno.test("extends layers presets and files, -p replaces it, and print says where each value is from", () => {
  using box = new Sandbox();
  box.write("team/base.toml", 'extends = ["strict"]\n\n[rules]\nheader-max-length = 8\n');
  box.write(
    "commitwright.yaml",
    "extends: ./team/base.toml\nrules:\n  header-max-length: warning\n  type-case: off\n",
  );
  const levels = (args) =>
    box.lint(["Fix(A): longer.", ...args]).findings.map(({ rule, level }) => `${level} ${rule}`);
  assert.deepEqual(levels([]), [
    "error scope-case",
    "warning header-max-length",
    "error description-full-stop",
  ]);
  assert.deepEqual(levels(["-p", "recommended"]), ["error description-full-stop"]);

  const { config, origins } = JSON.parse(box.run(["config", "print", "--format", "json"]).stdout);
  assert.deepEqual(config.rules["header-max-length"], { value: 8, level: "warning" });
  const keys = ["rules.header-max-length", "rules.scope-case", "bands.error"];
  assert.deepEqual(keys.map((key) => origins[key]), ["commitwright.yaml:3", "preset strict", "default"]);
  box.write("../printed.yaml", box.run(["config", "print"]).stdout);
  assert.deepEqual(levels(["-c", "../printed.yaml"]), levels([]));
});

Deno.test("each preset is a valid config file too", () => {
  using box = new Sandbox();
  for (const path of filesIn("presets")) {
    const { code, output } = box.run(["config", "check", "-c", `${ROOT}/${path}`]);
    assert.equal(code, 0, output);
  }
});

Deno.test("each preset draws its own line", () => {
  using box = new Sandbox();
  const message = `Thing(A_b):  ${"Long ".repeat(10)}.`;
  const rules = (preset) => box.lint(["-p", preset, message]).rules.sort().join(" ");
  assert.equal(rules("spec"), "");
  assert.equal(rules("whitespace"), "description-trim");
  assert.equal(rules("recommended"), "description-case description-full-stop type-case type-enum");
  assert.equal(
    rules("strict"),
    "description-full-stop description-trim header-max-length scope-case type-case type-enum",
  );
});

Deno.test("ignore leaves out authors, messages and old history", () => {
  using box = new Sandbox();
  box.commit("ancient");
  box.git("tag", "v2.0.0");
  box.commit("Bump it", {}, ["--author=update[bot] <bot@example.com>"]);
  box.commit("Release 2.1");
  box.commit("new and wrong");
  box.write(
    "commitwright.yaml",
    "ignore:\n  authors: ['\\[bot\\]']\n  messages: '^Release '\n  before: v2.0.0\n",
  );
  for (const range of [["--to", "HEAD"], ["--", "-n", "9"], ["--", "--all"]]) {
    assert.deepEqual(box.lint(range).summary, { checked: 1, skipped: 2, errors: 1, warnings: 0 });
  }
  box.git("tag", "-d", "v2.0.0");
  assertRefused(box.run(["lint"]), 78, /ignore.before: unknown revision "v2.0.0"/);
});

const BOMB = [
  "a0: &a0 [x, x, x, x, x, x, x, x, x]",
  ...Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`),
].join("\n");

const BROKEN = [
  ["c.yaml", "\nrulez: {}", /c.yaml:2: unknown key "rulez"; did you mean "rules"/],
  [
    "c.yaml",
    "rules:\n  type-enum: [a]\n  heder-max-length: 5",
    /c.yaml:3: unknown rule "heder-max-length"; did you mean "header-max-length"/,
  ],
  ["c.yaml", "rules:\n  subject-case: lower-case", /did you mean "description-case"/],
  ["c.yaml", "rules:\n  scope-required: true", /did you mean "scope-empty: never"/],
  ["c.yaml", "rules:\n  scope-empty: false", /use "never" to require the field/],
  ["commitwright.yaml", "rules:\n  header-max-length: [2, always, 72]", /write the value itself/],
  [
    "c.yaml",
    "rules:\n  header-max-length: long",
    /c.yaml:2: rule header-max-length: expected a whole number of at least 0, but found "long"/,
  ],
  ["c.yaml", "rules:\n  scope-enum: warning", /rule scope-enum: it needs a value/],
  [
    "c.yaml",
    "rules:\n  type-case:\n    value: lower-case\n    level: eror",
    /c.yaml:4: .*did you mean "error"/,
  ],
  ["c.yaml", "rules:\n  type-case: { level: 251 }", /from 0 to 250/],
  [
    "c.yaml",
    "rules:\n  header-pattern: '(a'",
    /c.yaml:2: rule header-pattern: \/\(a\/ is not a valid pattern/,
  ],
  ["c.yaml", "rules:\n  header-pattern: '(?=a)'", /look-around/],
  ["c.yaml", "ignore:\n  authors:\n    - ok\n    - '['", /c.yaml:4: ignore.authors:/],
  ["c.yaml", "bands: { warning: 50, error: 20 }", /must start at a higher severity/],
  ["c.yaml", "rules: [a", /c.yaml:\d: not valid YAML/],
  ["c.yaml", "- a", /expected a mapping, but found a list/],
  ["c.yaml", "extends: recomended", /did you mean "recommended"/],
  ["c.yaml", "extends: ./gone.yaml", /there is no file gone.yaml/],
  ["c.yaml", "extends: ./c.yaml", /in a cycle/],
  ["c.yaml", "rules:\n  __proto__: { a: 1 }", /c.yaml:2: "__proto__" is not allowed/],
  ["c.yaml", BOMB, /expands to more than/],
  ["c.yaml", "rules: &a { a: *a }", /nested more than 64|not valid YAML/],
  ["c.yaml", Buffer.from("\n# café\n", "latin1"), /c.yaml:2: not valid UTF-8/],
  ["c.yaml", `# ${"x".repeat(1 << 20)}`, /over the limit of 1 MB/],
  [
    "c.toml",
    "[shallow]\n# heel\nheel = 'full'",
    /c.toml:3: shallow: unknown key "heel"; did you mean "heal"/,
  ],
  [
    "c.toml",
    "[[assertions]]\nname = 'a'\nrequire.type = 'a'\n[[assertions]]\nname = 'b'\nrequire.typ = 'a'",
    /c.toml:6: assertion b: require: unknown key "typ"/,
  ],
  ["c.toml", "\nrules = ", /c.toml:2: not valid TOML/],
  ["c.toml", "[rules.__proto__]\na = 1", /__proto__/],
  [
    "c.json",
    '{\n"ignore": {\n"author": []}}',
    /c.json:3: ignore: unknown key "author"; did you mean "authors"/,
  ],
  ["c.json", '{"rules": {},\n"rules": {}}', /c.json:2: .*"rules" is given twice/],
  ["c.json", '{"__proto__": {}}', /"__proto__" is not allowed/],
  ["c.json", "{\n\n]", /c.json:3: not valid JSON/],
  ["c.json", "[".repeat(100_000), /nested more than 64/],
];

for (const [name, text, pattern] of BROKEN) {
  Deno.test(`a broken config is named: ${pattern}`, () => {
    using box = new Sandbox({ git: false });
    box.write(name, text);
    assertRefused(box.run(["config", "check", "-c", name]), 78, pattern);
  });
}

Deno.test("recommended applies unless a file in the chain names a preset", () => {
  using box = new Sandbox();
  const rulesUnder = (own, team, base = "{}") => {
    box.write("commitwright.yaml", own);
    box.write("team.yaml", team);
    box.write("base.yaml", base);
    return box.lint(["fet: add paging"]).rules;
  };
  assert.deepEqual(rulesUnder("extends: [./team.yaml]", "rules: { header-max-length: 72 }"), ["type-enum"]);
  assert.deepEqual(rulesUnder("extends: [./team.yaml]", "extends: [./base.yaml]"), ["type-enum"]);
  assert.deepEqual(rulesUnder("extends: [./team.yaml]", "extends: [./base.yaml]", "extends: [spec]"), []);
  assert.deepEqual(rulesUnder("extends: [spec, ./team.yaml]", "{}"), []);
  assert.deepEqual(rulesUnder("extends: []", "{}"), []);
});

Deno.test("a config with no rules says that it hides another tool's, and can extend it", () => {
  using box = new Sandbox();
  box.write(".commitlintrc.json", '{ "rules": { "type-enum": [2, "always", ["mend"]] } }');
  box.write("commitwright.yaml", "release: { first-version: 1.0.0 }");
  const hidden = box.lint(["feat: add paging"]);
  assert.deepEqual(hidden.rules, []);
  assert.match(hidden.stderr, /\.commitlintrc\.json.*extends/);

  box.write("commitwright.yaml", "extends: [./.commitlintrc.json]\nrules: { header-max-length: 12 }");
  const { rules, stderr } = box.lint(["feat: add paging"]);
  assert.deepEqual([rules.sort(), stderr], [["header-max-length", "type-enum"], ""]);
  assert.deepEqual(box.lint(["mend: count"]).rules, []);
});

Deno.test("config check flags a bare level that turns a rule round", () => {
  using box = new Sandbox();
  for (const rule of ["scope-empty", "body-empty", "references-empty", "body-full-stop"]) {
    box.write("commitwright.yaml", `rules:\n  ${rule}: warning\n`);
    assert.match(
      box.run(["config", "check"]).output,
      new RegExp(`commitwright\\.yaml:2.*${rule}.*never`),
      rule,
    );
  }
  box.write("commitwright.yaml", "rules: { description-full-stop: warning, header-max-length: warning }");
  assert.equal(box.run(["config", "check"]).output.trimEnd().split("\n").length, 1);
});

Deno.test("-r runs a config that is code in that repository", () => {
  using box = new Sandbox();
  box.write("packages/till/index.js", "");
  box.write(
    "commitlint.config.cjs",
    'module.exports = { rules: { "scope-enum": () => [2, "always", require("fs").readdirSync("packages")] } };',
  );
  assert.deepEqual(box.lint(["-r", "repo", "feat(cart): add paging"], { cwd: ".." }).rules, ["scope-enum"]);
  assert.deepEqual(box.lint(["-r", "repo", "feat(till): add paging"], { cwd: ".." }).rules, []);
});
