import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { askOurs } from "./commitlint.ts";

const ccval = (box, args, options) => box.run(["as", "ccval", ...args], options);

Deno.test("every command in ccval's manual works", () => {
  using box = new Sandbox();
  for (let number = 0; number < 11; number++) {
    box.commit(number === 4 ? "Not conventional\n" : `fix: stop leak ${number}\n`);
  }
  box.git("update-ref", "refs/remotes/origin/main", "HEAD");
  box.commit("wish: add validation\n");
  for (const name of [".github/conventional-commits.yaml", "config.yaml"]) {
    box.write(name, "type: { values: [fix] }\n");
  }
  box.write(".git/COMMIT_EDITMSG", "feat: add validation\n\n# Please enter the message\n");
  const rows = [
    [0, []],
    [0, ["--", "origin/main..HEAD"]],
    [0, ["--", "origin/main..HEAD", "--no-merges"]],
    [65, ["-p", "strict"]],
    [0, ["--stdin"], "feat: add validation\n"],
    [65, ["-c", "config.yaml", "--stdin"], "feat: add validation\n"],
    [0, ["--file", ".git/COMMIT_EDITMSG"]],
    [0, ["-T"]],
    [0, ["--trust-repo", "--repository", box.path]],
    [65, ["-r", box.path, "--", "HEAD~10..HEAD"]],
    [0, ["-r", box.path, "-T", "--", "HEAD~5..HEAD"]],
    [65, ["-r", box.path, "-c", box.file("config.yaml"), "--", "HEAD~5..HEAD"]],
    [65, ["-c", ".github/conventional-commits.yaml", "--", "origin/main..HEAD"]],
  ];
  for (const [code, args, stdin] of rows) {
    const result = ccval(box, args, { stdin });
    assert.deepEqual(
      [result.code, result.stdout, result.stderr === ""],
      [code, "", code === 0],
      args.join(" "),
    );
  }
  assert.match(ccval(box, ["-h"]).stdout, /--trust-repo/);

  box.write("conventional-commits.yaml", "preset: strict\n");
  assert.equal(
    ccval(box, ["-r", "repo"], { cwd: ".." }).code,
    0,
    "the config is looked for only in the current folder",
  );
  box.write(".git/hooks/commit-msg", '#!/bin/sh\nset -eu\nexec commitwright as ccval --file "$1"\n', 0o755);
  const commit = (message) => box.exec(["git", "commit", "--allow-empty", "-m", message]).code;
  assert.deepEqual([commit("feat: add it"), commit("feat: add it.")], [0, 1]);
});

Deno.test("ccval's failures have its exit codes", () => {
  using box = new Sandbox();
  box.commit("feat: add validation\n");
  box.write("typo.yaml", "scope:\n  requierd: true\n");
  box.write("regex.yaml", "scope:\n  regexes: ['(']\n");
  const rows = [
    [64, ["--stdin", "-f", "x"], /cannot be used together/],
    [64, ["--stdin", "-T"], /cannot be used together/],
    [64, ["--"], /must follow/],
    [64, ["--fast"], /--fast/],
    [64, ["-p", "strict", "-p", "default"], /preset/],
    [64, ["--", "nowhere..HEAD"], /unknown revision/],
    [64, ["--", "--grep=[", "-E"], /git failed/],
    [
      78,
      ["-c", box.write("unicode.yaml", "scope: { regexes: ['\\pL'] }")],
      /regex-lite does not support Unicode classes/,
    ],
    [66, ["-f", "absent"], /no such file/],
    [66, ["-r", "../home"], /not in a git repository/],
    [78, ["-p", "strikt"], /did you mean "strict"/],
    [78, ["-c", "absent.yaml"], /no such file/],
    [78, ["-c", "typo.yaml"], /typo\.yaml:2: scope: unknown key "requierd"/],
    [78, ["-c", "regex.yaml"], /regex\.yaml:2: scope\.regexes: .* not a valid pattern/],
  ];
  for (const [code, args, pattern] of rows) assertRefused(ccval(box, args), code, pattern);
});

Deno.test("the manual's config works in each format, and -p replaces its preset", () => {
  const forms = {
    yaml: "preset: strict\ntype:\n  values:\n    - feat\n    - fix\n    - docs\nscope:\n  required: true\n",
    yml: "\ufeffpreset: strict\r\ntype: { values: [feat, fix, docs] }\r\nscope: { required: true }\r\n",
    toml: 'preset = "strict"\n[type]\nvalues = ["feat", "fix", "docs"]\n[scope]\nrequired = true\n',
    json:
      '{ "preset": "strict", "type": { "values": ["feat", "fix", "docs"] }, "scope": { "required": true } }',
  };
  for (const [ending, content] of Object.entries(forms)) {
    using box = new Sandbox();
    box.write(`conventional-commits.${ending}`, content);
    assert.deepEqual(box.lint(["chore: tidy."]).rules.sort(), [
      "description-pattern",
      "scope-empty",
      "type-enum",
    ]);
    assert.equal(ccval(box, ["--stdin", "-p", "default"], { stdin: "feat(api): add endpoint.\n" }).code, 0);
    if (ending === "yaml") {
      assert.deepEqual(box.lint(["feat(api): add endpoint.", "-p", "default"]).rules, []);
    }
  }
});

/** A config, and then each message with the rule that it breaks. */
const CASES = [
  ["description: { regexes: ['^\\w+$'] }", {
    "feat: size_1\n": "",
    "feat: größe\n": "description-pattern",
    "feat: a b\n": "description-pattern",
  }],
  ["description: { regexes: ['(?i)^[é\\u{1F300}-\\u{1FAFF}a]{1,2000}$'] }", {
    "feat: Aé😀\n": "",
    "feat: É\n": "description-pattern",
  }],
  ["{}", {
    "feat: add CLI flag\n": "",
    "feat:  add CLI flag \n": "",
    "1st_try(a-b)!: x\n\nBody.\n\nCloses #123\nBREAKING CHANGE: stricter\n": "",
    "feat: no final newline": "",
    "feat: x\n\n\ttabbed\n": "",
    "feat: \n": "header-syntax",
    "feat(a/b): x\n": "header-syntax",
    "feat-: x\n": "header-syntax",
    "feat: ring \x07\n": "header-syntax",
    "Merge branch 'main'\n": "header-syntax",
    "feat: x\nbody starts at once\n": "body-leading-blank",
    "feat: x\n\n": "body-leading-blank",
  }],
  ["preset: default", {
    "feat: x\n\nBody.\n\nRefs: 1\n": "",
    "feat: add api \n": "description-pattern",
    "feat: x\n\n\nBody.\n": "body-pattern",
    "feat: x\n\nBody.\n\n\nRefs: 1\n": "body-pattern",
    "feat: x\n\nRefs: 1\n\nCloses #2\n": "footer-value-pattern",
  }],
  ["preset: strict", {
    [`feat: ${"é".repeat(44)}\n`]: "",
    [`feat: ${"x".repeat(45)}\n`]: "header-max-line-length",
    [`feat: x\n\nhttps://example.com/${"x".repeat(53)}\n`]: "message-max-line-length",
    "feat(Api): x\n": "scope-pattern",
    "Feat: x\n": "type-enum",
  }],
  ["{ preset: strict, description: { regexes: [] }, header: { max-length: 10 } }", {
    "feat: ab.\n": "",
    "feat: abc.\n": "header-max-length",
  }],
  [
    "{ footers: { Closes: { required: true, values: ['1'] }, Wip: { forbidden: true } }, body: { forbidden: true } }",
    {
      "feat: x\n\nCloses #1\n": "",
      "feat: x\n\nNote: a footer to ccval\n\nand its second paragraph\n\nCloses: 1\n": "",
      "feat: x\n\ncloses #1\n": "footer(Closes)-empty",
      "feat: x\n\nCloses #2\n": "footer(Closes)-enum",
      "feat: x\n\nCloses #1\nWip: yes\n": "footer(Wip)-empty",
      "feat: x\n\nBody.\n\nCloses #1\n": "body-empty",
    },
  ],
  ["{ footer-token: { values: [Refs] }, header: { regexes: ['x\\n$'] }, body: { required: true } }", {
    "feat: x\n\nBody.\nCloses #1\n\nRefs: 1\n": "",
    "feat: x\n\nBody.\n\nCloses #1\n": "footer-token-enum",
    "feat: y\n\nBody.\n": "header-pattern",
    "feat: x\n\nRefs: 1\n": "body-empty",
  }],
];

Deno.test("fields, rules and presets give ccval's results", async () => {
  using box = new Sandbox({ git: false });
  for (const [config, expected] of CASES) {
    const messages = Object.keys(expected);
    const answers = await askOurs({ file: box.write("conventional-commits.yaml", config), messages });
    const actual = messages.map((message, index) => [message, answers[index].join().replace("error ", "")]);
    assert.deepEqual(Object.fromEntries(actual), expected);
  }
});

Deno.test("ccval reads no squash wrapper, and exempts no line of code, also after migrating", () => {
  using box = new Sandbox();
  box.commit("Merged PR 12: feat: add paging\n");
  assert.equal(ccval(box, []).code, 65);
  box.write("conventional-commits.yaml", "body: { max-line-length: 20 }");
  const code = "x".repeat(30);
  const messages = [`feat: a\n\nRun:\n\n    ${code}`, `feat: a\n\n\`\`\`\n${code}\n\`\`\``];
  const results = () => messages.map((message) => box.lint([message]).ok);
  assert.deepEqual(results(), [false, false]);
  assert.equal(box.run(["config", "migrate"]).code, 0);
  assert.deepEqual(results(), [false, false]);
});
