// The lines that `init` prints, pasted as they are into configs that already have hooks.
import assert from "node:assert/strict";
import { NO_PREK, paste, publish, shell, withManager } from "./managers.ts";
import { assertCommits, must, tryCommit } from "./support.ts";

/** The team's own hook, which must keep running. */
const THEIRS = "touch ../ran";
const command = `theirs:\n      run: ${THEIRS}\n`;
const repo = (indent) =>
  `repos:\n${indent}- repo: local\n${indent}  hooks: [{ id: a, name: a, language: system, entry: sh -c '${THEIRS}' }]\n` +
  "fail_fast: true\n";

const CONFIGS = [
  ["lefthook", "lefthook.yaml", `pre-commit:\n  commands:\n    ${command}`],
  ["lefthook", "lefthook.yml", `commit-msg:\n    commands:\n        theirs:\n            run: ${THEIRS}\n`],
  ["lefthook", ".lefthook.yml", `commit-msg:\n  jobs:\n  - run: ${THEIRS}\npre-push:\n`],
  ["lefthook", "lefthook.toml", `[commit-msg.commands.theirs]\nrun = "${THEIRS}"\n`],
  ["lefthook", "lefthook.json", `{ "commit-msg": { "commands": { "theirs": { "run": "${THEIRS}" } } } }`],
  ["simple-git-hooks", "package.json", `{ "simple-git-hooks": { "commit-msg": "${THEIRS}" } }`],
  ["simple-git-hooks", ".simple-git-hooks.cjs", `module.exports = { 'commit-msg': '${THEIRS}' };`],
  ["prek", ".pre-commit-config.yml", repo("")],
  ["prek", ".pre-commit-config.yml", repo("    ")],
];

for (const [at, [name, file, text]] of CONFIGS.entries()) {
  Deno.test(`pasted lines work in config ${at + 1}, ${file}`, { ignore: name === "prek" && NO_PREK }, () => {
    using box = withManager(name, { files: { "package.json": "{}", [file]: text } });
    const { stdout } = must(box, ["init", "--pre-push"]);
    assert.ok(stdout.endsWith(`Then commit ${file} and commitwright.yaml.\n`), stdout);
    paste(box, stdout);
    publish(box);
    shell(box, /^Then run: (.*)/m.exec(stdout)[1]);
    box.write("staged", "");
    box.git("add", "staged");
    assertCommits(box, "feat: add paging");
    assert.ok(box.exists("../ran"));
    assert.match(tryCommit(box, "some stuff").output, /error\[header-syntax\]/);
    box.git("branch", "topic", box.git("commit-tree", "-p", "HEAD", "-m", "some stuff", "HEAD^{tree}"));
    assert.match(box.exec(["git", "push", "origin", "topic"]).output, /error\[header-syntax\]/);
  });
}

Deno.test("doctor names lines that the manager ignores, and does not advise installing again", () => {
  const ours = "commit-msg:\n  commands:\n    commitwright:\n      run: commitwright hook commit-msg\n";
  const cases = [
    ["lefthook", "lefthook.yml", `pre-commit:\n${ours.replace(/^(?=.)/gm, "  ")}`, /not a top-level key/],
    ["lefthook", "lefthook.yml", `commit-msg:\n  commands:\n    ${command}${ours}`, /cannot be parsed/],
    [
      "simple-git-hooks",
      "package.json",
      '{ "simple-git-hooks": {},\n"commit-msg": "commitwright hook commit-msg $1" }',
      /not a key of "simple-git-hooks"/,
    ],
  ];
  for (const [name, file, text, reason] of cases) {
    using box = withManager(name, { files: { [file]: text } });
    const { code, stdout } = box.run(["doctor"]);
    assert.equal(code, 1);
    assert.match(stdout, reason);
    assert.doesNotMatch(stdout, /has not installed/);
    assert.match(must(box, ["init"]).stdout, reason);
  }
});

Deno.test("init says so if the manager runs commitlint too", () => {
  const cases = [
    ["husky", ".husky/commit-msg", "npx --no-install commitlint --edit $1\n", true],
    ["husky", ".husky/commit-msg", "# commitlint was here\ncat .commitlintrc.json\n", false],
    ["lefthook", "lefthook.yml", "commit-msg:\n  jobs:\n    - run: npx commitlint --edit {1}\n", true],
    ["simple-git-hooks", ".simple-git-hooks.json", '{ "commit-msg": "npx commitlint -e $1" }', true],
  ];
  for (const [name, file, text, runs] of cases) {
    using box = withManager(name, { files: { [file]: text } });
    assert.equal(must(box, ["init"]).stdout.includes(`${file} also runs commitlint`), runs, text);
  }
});
