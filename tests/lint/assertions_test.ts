import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";

function configure(box, assertions, more = {}) {
  return ["-c", box.write("../policy.json", JSON.stringify({ extends: [], assertions, ...more }))];
}

/** The names of the conditions that hold for a commit. Each is tried as an assertion that forbids it. */
function holding(box, conditions, source = [], options = {}) {
  const assertions = Object.entries(conditions).map(([name, condition]) => ({
    name,
    require: { not: condition },
  }));
  return box.lint([...configure(box, assertions), ...source], options).rules;
}

/** Every condition in `yes` holds, and none in `no`: all together, and each at its own depth of diff. */
function assertConditions(box, yes, no, source) {
  const named = (list, prefix) =>
    list.map((condition) => [`${prefix} ${JSON.stringify(condition)}`, condition]);
  const all = [...named(yes, "yes"), ...named(no, "no")];
  for (
    const group of [
      all,
      all.filter(([name]) => !/added|removed/.test(name)),
      all.filter(([name]) => !/added|removed|lines/.test(name)),
    ]
  ) {
    assert.deepEqual(
      holding(box, Object.fromEntries(group), source),
      group.map(([name]) => name).filter((name) => name.startsWith("yes")),
    );
  }
}

Deno.test("conditions on the message, the author and the branch", () => {
  using box = new Sandbox();
  box.commit("feat(api,cli)!: add\n\nthe body\n\nRefs: #1");
  const yes = [
    { message: "(?m)^Refs" },
    { header: ["^x", "add$"] },
    { body: "^the body$" },
    { author: "^Dev <" },
    { branch: "^main$" },
    { type: ["fix", "FEAT"] },
    { scope: "cli" },
    { footer: "refs" },
    { breaking: true },
    { any: [{ type: "fix" }, { scope: "api" }] },
    { all: [{ type: "feat" }, { not: { scope: "web" } }] },
  ];
  const no = [
    { header: "body" },
    { author: "bot" },
    { branch: "^maint/" },
    { footer: "Rollback" },
    { breaking: false },
    { type: "feat", scope: "web" },
    { any: [{ type: "fix" }] },
  ];
  assertConditions(box, yes, no);
});

Deno.test("a root commit, odd paths, and lines that look like diff headers", () => {
  using box = new Sandbox();
  box.commit("feat: a", { "é dir/a b.txt": "++ b/x\n-- y\n", ".hidden/x": "no newline" });
  assertConditions(
    box,
    [
      { files: "é dir/a b.txt" },
      { "only-files": ["**/*.txt", ".hidden/"] },
      { added: "^\\+\\+ b/x$" },
      { added: { pattern: "^-- y$", files: "é dir/*" } },
      { "max-lines": 3 },
      { "max-files": 2 },
    ],
    [
      { "only-files": "**/*.txt" },
      { files: ["é dir/**", "!**/*.txt"] },
      { added: "a b" },
      { added: "No newline at" },
      { added: { pattern: "y", files: ".hidden/*" } },
      { removed: "." },
      { "max-lines": 2 },
      { "max-files": 1 },
    ],
  );
  box.commit("feat: b", { "é dir/a b.txt": null });
  assertConditions(box, [{ removed: { pattern: "^-- y$", files: "é dir/*" } }, { "max-lines": 2 }], [{
    added: ".",
  }, { "max-lines": 1 }]);
});

Deno.test("paths that git must quote", { ignore: Deno.build.os === "windows" }, () => {
  using box = new Sandbox();
  box.commit("feat: a", { 'db/"q"\té\n.sql': "drop\n" });
  assertConditions(box, [{ "only-files": "db/*é?.sql" }, { added: { pattern: "drop", files: "db/*.sql" } }], [
    { files: "q*" },
  ]);
});

Deno.test("renames, binary files and submodules, whatever the user's diff settings", () => {
  using box = new Sandbox();
  box.commit("feat: a", { "old/f.txt": "one\ntwo\nthree\n", ".gitattributes": "* diff=loud\n" });
  const spy = box.write("../spy", `#!/bin/sh\ntouch '${box.file("spied")}'\necho converted\n`, 0o755);
  const settings = {
    "diff.external": spy,
    "diff.loud.textconv": spy,
    "diff.renames": "false",
    "diff.noprefix": "true",
    "diff.ignoreSubmodules": "all",
    "diff.submodule": "log",
    "diff.context": "9",
    "log.showRoot": "false",
    "color.ui": "always",
  };
  box.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},vendor/lib`);
  box.commit("feat: b", { "old/f.txt": null, "new/f.txt": "one\ntwo\nthree\n", "logo.png": "\0binary\n" });
  for (const [key, value] of Object.entries(settings)) box.git("config", key, value);
  assertConditions(
    box,
    [{ files: "old/**" }, { files: "new/**" }, { files: "*.png" }, { files: "vendor/lib" }, {
      "max-files": 3,
    }, { "max-lines": 1 }],
    [{ added: "one|binary|converted" }, { removed: "." }, { "max-files": 2 }],
  );
  assertConditions(box, [{ added: "three" }], [], ["--commit", "HEAD~1"]);
  assert.ok(!box.exists("spied"));
});

Deno.test("a merge answers only for the lines that it adds itself", () => {
  using box = new Sandbox();
  box.commit("feat: a", { "f": "1\n" });
  box.git("switch", "-qc", "side");
  box.commit("feat: b\n\nSec-Ack-By: Dev", { ".trivyignore": "CVE-1\n" });
  box.git("switch", "-q", "main");
  box.commit("feat: c", { "f": "2\n" });
  box.git("merge", "--no-ff", "--no-edit", "side");
  const security = ["-p", "security-related-edits-mention", "--to", "HEAD"];
  assert.deepEqual(box.lint(security).rules, []);
  box.commit("Merge branch 'side'", { ".trivyignore": "CVE-1\nCVE-2\n" }, ["--amend"]);
  assert.deepEqual(box.lint(security).results.map(({ header }) => header), ["Merge branch 'side'"]);
});

Deno.test("in a commit-msg hook, conditions see the staged change", () => {
  using box = new Sandbox();
  const policy = configure(box, [{
    name: "note",
    when: { files: "db/**" },
    unless: { branch: "^maintenance/" },
    require: { footer: "Rollback" },
  }]);
  box.write(".git/hooks/commit-msg", `#!/bin/sh\nexec commitwright lint -c '${policy[1]}' -f "$1"\n`, 0o755);
  const commit = (...args) => box.exec(["git", "commit", ...args]);
  box.write("db/1.sql", "create\n");
  box.git("add", ".");
  assert.match(commit("-m", "feat: a").stderr, /error\[note\]: a Rollback footer is required/);
  assert.equal(commit("-m", "feat: a", "-m", "Rollback: drop").code, 0);
  box.write("db/1.sql", "alter\n");
  assert.equal(commit("--allow-empty", "-m", "feat: unstaged").code, 0);
  assert.equal(commit("-am", "feat: b").code, 1);
  box.git("switch", "-qc", "maintenance/1");
  assert.equal(commit("-am", "feat: b").code, 0);
});

Deno.test("the branch is known on a detached checkout", () => {
  using box = new Sandbox();
  box.commit("feat: a");
  box.git("switch", "-q", "--detach");
  const conditions = { main: { branch: "^main$" }, topic: { branch: "^topic/a$" } };
  assert.deepEqual(holding(box, conditions), ["main"]);
  const services = [
    { GITHUB_HEAD_REF: "topic/a", GITHUB_REF: "refs/pull/1/merge" },
    { GITHUB_REF: "refs/heads/topic/a" },
    { CI_COMMIT_BRANCH: "topic/a" },
    { BITBUCKET_BRANCH: "topic/a" },
    { SYSTEM_PULLREQUEST_SOURCEBRANCH: "refs/heads/topic/a" },
  ];
  for (const env of services) assert.deepEqual(holding(box, conditions, [], { env }), ["topic"]);
});

Deno.test("one git log runs, and only as deep as the rules need", () => {
  using box = new Sandbox();
  box.commit("feat: a", { f: "1\n" });
  box.commit("feat: b", { f: "2\n" });
  const depth = (condition) => {
    const trace = box.write("../trace", "");
    holding(box, { only: condition }, ["--to", "HEAD"], { env: { GIT_TRACE: trace } });
    const runs = box.read(trace).split("\n").filter((line) => /git (?:log|show|diff)/.test(line));
    assert.equal(runs.length, 1);
    return runs[0].match(/--(?:raw|numstat|patch)\b/g)?.join(" ");
  };
  assert.deepEqual([{ type: "a" }, { files: "a" }, { "max-lines": 1 }, { added: "a" }].map(depth), [
    undefined,
    "--raw",
    "--raw --numstat",
    "--raw --patch",
  ]);
});

Deno.test("the assertion presets stack", () => {
  using box = new Sandbox();
  const presets = ["-p", "title-body-separator", "-p", "forbid-wip", "-p", "security-related-edits-mention"];
  const rows = [
    ["feat: a", {}, []],
    ["fix: do not merge adjacent ranges\n\nthe swipe broke", {}, []],
    ["feat: a\n\n\nb", {}, ["title-body-separator"]],
    ["feat: WIP paging", {}, ["forbid-wip"]],
    ["feat: paging DO NOT MERGE", {}, ["forbid-wip"]],
    ["feat: a", { "a.tf": "#trivy:ignore:AVD-1\n" }, ["security-related-edits-mention"]],
    ["feat: a", { "app/.grype.yaml": "ignore:\n  - vulnerability: CVE-1\n" }, [
      "security-related-edits-mention",
    ]],
    ["feat: a\n\nSec-Ack-By: Dev", { ".trivyignore": "CVE-1\nCVE-2\n" }, []],
    ["feat: a", { ".trivyignore": "CVE-1\n", "other": "x\n" }, []],
  ];
  const expected = rows.map(([message, files, rules]) => [box.commit(message, files), rules]).filter((
    [, rules],
  ) => rules.length > 0);
  const { results } = box.lint([...presets, "--", "--reverse"]);
  assert.deepEqual(results.map(({ sha, findings }) => [sha, findings.map(({ rule }) => rule)]), expected);
  assert.deepEqual(
    box.lint([...configure(box, [], { extends: "forbid-wip", rules: { "forbid-wip": "off" } }), "feat: wip"])
      .rules,
    [],
  );
});

Deno.test("severities fall into the configured bands, and templates see the commit and its findings", () => {
  using box = new Sandbox();
  const sha = box.commit("feat: {{ 1 + 1 }}", { "db/a": "1\n" });
  const hint =
    "Undo {{ commit.short }} ({{ commit.description }}) by {{ commit.author }} in {{ commit.files | join }}.";
  const banner = "{% for each in findings %}{{ each.level | upper }} {% endfor %}";
  const assertions = [0, 20, 100, 200].map((level) => ({
    name: `at-${level}`,
    level,
    require: { type: "fix" },
    hint,
    banner,
  }));
  const config = configure(box, assertions, { bands: { warning: 20, error: 100, fatal: 150 } });
  const { findings, summary } = box.lint(config);
  assert.equal(findings[0].hint, `Undo ${sha.slice(0, 7)} ({{ 1 + 1 }}) by Dev <dev@example.com> in db/a.`);
  assert.equal(findings[0].banner, "INFO WARNING ERROR FATAL");
  assert.deepEqual([summary.errors, summary.warnings], [2, 1]);
  assert.equal(box.run(["lint", ...config]).stdout.match(/INFO WARNING ERROR FATAL/g).length, 1);
});

Deno.test("a bad assertion, pattern or template is refused at load, by name", () => {
  using box = new Sandbox({ git: false });
  const rows = [
    [{ require: undefined }, /assertion mine: the key "require" is missing/],
    [{ require: {} }, /assertion mine: require: the condition is empty/],
    [
      { when: { any: [{ file: "a" }] } },
      /assertion mine: when.any.0: unknown key "file"; did you mean "files"/,
    ],
    [{ require: { added: "(a)\\1" } }, /assertion mine: .*back-references/],
    [{ name: "forbid-wip" }, /already used by preset forbid-wip/],
    [{ name: "type-enum" }, /already used by a rule/],
    [{ hint: "{% if %}" }, /assertion mine: the template is not valid/],
    [{ hint: "{{ comit.sha }}" }, /assertion mine: .*did you mean "commit"/],
    [{ hint: "{{ commit.constructor.constructor('return 1')() }}" }, /assertion mine: .*cannot run code/],
    [{ hint: "{{ commit['con' ~ 'structor']('return 1') }}" }, /assertion mine: the template failed/],
    [
      { banner: "{% for a in range(9999) %}{% for b in range(9999) %}x{% endfor %}{% endfor %}" },
      /assertion mine: .*too much work/,
    ],
    [{ banner: "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}" }, /assertion mine: .*too much work/],
  ];
  for (const [keys, pattern] of rows) {
    const config = configure(box, [{ name: "mine", require: { type: "a" }, ...keys }], {
      extends: "forbid-wip",
    });
    assertRefused(box.run(["config", "check", ...config]), 78, pattern);
  }
  const hanging = configure(box, [{ name: "mine", require: { header: "^feat: (a+)+$" } }]);
  assert.deepEqual(box.lint([...hanging, `feat: ${"a".repeat(5000)}!`]).rules, ["mine"]);
});
