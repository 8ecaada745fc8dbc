import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";
import { assertRejects, initialised, must } from "./support.ts";

const HOOK = ".git/hooks/commit-msg";

function problems(box, options) {
  const { code, stdout } = box.run(["doctor"], options);
  assert.equal(code, 1, stdout);
  return stdout;
}

const everyFile = (box) => box.exec(["sh", "-c", "find . -type f -printf '%p %s %C@\\n' | sort"]).stdout;

Deno.test("doctor tries a bad message, and nothing that the hooks write reaches the repository", () => {
  using box = new Sandbox();
  box.write(
    HOOK,
    '#!/bin/sh\necho ran >>log; echo ran >"$(git rev-parse --git-dir)/log"; git add log\n',
    0o755,
  );
  box.write("../base.yaml", "hooks: { fix: true }\n");
  box.commit("feat: start", { log: "", "commitwright.yaml": "extends: [recommended, ../base.yaml]\n" });
  must(box, ["init"]);
  assertRejects(box, "the user's own");
  const before = everyFile(box);
  for (const env of [{}, { GIT_DIR: box.file(".git"), GIT_INDEX_FILE: box.file(".git/index") }]) {
    assert.match(must(box, ["doctor"], { env }).stdout, /✓ commit-msg: it refused an invalid test message/);
  }
  assert.equal(everyFile(box), before);
});

const LEAKY = {
  "only mentions us": 'echo "tip: run commitwright lint before you push"',
  "ignores our exit code": 'commitwright lint -f "$1" || true',
  "ends before it gets to us": 'exit 0\ncommitwright hook commit-msg "$@"',
};

for (const [kind, script] of Object.entries(LEAKY)) {
  Deno.test(`a hook that ${kind} fools neither doctor nor init`, () => {
    using box = new Sandbox();
    box.write(HOOK, `#!/bin/sh\n${script}\n`, 0o755);
    assert.match(problems(box), /✗ commit-msg: /);
    must(box, ["init"]);
    assertRejects(box, "garbage");
    must(box, ["doctor"]);
  });
}

Deno.test("a script of the user's that does refuse is left alone, however it calls us", () => {
  using box = new Sandbox();
  const script = '#!/bin/sh\nexec commitwright lint -f "$1"\n';
  box.write(HOOK, script, 0o755);
  assert.match(must(box, ["init"]).stdout, /commit-msg: left alone/);
  assert.equal(box.read(HOOK), script);
  box.write("scripts/check", script, 0o755);
  box.write(HOOK, '#!/bin/sh\nexec scripts/check "$1"\n');
  assert.match(must(box, ["doctor"]).stdout, /refused an invalid test message/);
});

Deno.test("doctor says when the trial proves nothing", () => {
  using box = new Sandbox();
  box.write(HOOK, "#!/bin/sh\necho name a ticket; exit 1\n", 0o755);
  assert.match(problems(box), /✗ commit-msg: not installed/);
  must(box, ["init"]);
  assert.match(
    must(box, ["doctor"]).stdout,
    /• commit-msg: .*another check refused the test message .*: name a ticket/,
  );
  box.write("commitwright.yaml", 'ignore: { messages: ["."] }\n');
  assert.match(must(box, ["doctor"]).stdout, /• commit-msg: not tested/);
});

Deno.test("doctor tries a push on the server's hook, and no later hook runs", () => {
  using box = new Sandbox({ initArgs: ["--bare"] });
  box.write("hooks/post-receive", `#!/bin/sh\ntouch '${box.file("deployed")}'\n`, 0o755);
  must(box, ["init", "--server"]);
  const before = everyFile(box);
  assert.match(must(box, ["doctor"]).stdout, /✓ pre-receive: it refused an invalid test message/);
  assert.equal(everyFile(box), before);
  box.write("hooks/pre-receive", box.read("hooks/pre-receive").replace("\n", "\nexit 0\n"));
  assert.match(problems(box), /✗ pre-receive: .*accepted an invalid test message/);
});

Deno.test("doctor flags a bare level, and a config that ours hides", () => {
  using box = initialised();
  box.write("commitwright.yaml", "rules: { scope-empty: error }\n");
  box.write(".commitlintrc.json", '{ "rules": {} }');
  const { stdout, stderr } = must(box, ["doctor"]);
  assert.match(
    stdout,
    /• config: .*scope-empty has only a level.*\n• config: .commitlintrc.json.* does not apply/,
  );
  assert.equal(stderr, "");
});

Deno.test("doctor shows the project that was found", () => {
  using box = initialised();
  box.commit("feat: start", {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "packages/till/package.json": '{ "name": "till", "version": "1.0.0" }',
  });
  box.git("tag", "till@1.0.0");
  assert.match(
    must(box, ["doctor"]).stdout,
    /✓ project: till in packages\/till: .*the highest is till@1\.0\.0/,
  );
  box.commit("fix: break it", { "packages/till/package.json": "{" });
  assert.match(problems(box), /✗ project: .*packages\/till\/package.json/);
});

Deno.test("doctor gives many private packages one line", () => {
  using box = initialised();
  const examples = [1, 2, 3, 4, 5].map((n) => [
    `packages/demo${n}/package.json`,
    `{ "name": "demo${n}", "version": "0.0.1", "private": true }`,
  ]);
  box.commit("feat: start", {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "packages/till/package.json": '{ "name": "till", "version": "1.0.0" }',
    ...Object.fromEntries(examples),
  });
  box.git("tag", "till@1.0.0");
  const lines = must(box, ["doctor"]).stdout.split("\n").filter((line) => line.includes("demo"));
  assert.deepEqual(lines, ["✓ project: 5 private packages, such as demo1, are released only when named"]);
});

Deno.test("doctor stays short in a large workspace, and ends with what needs action", () => {
  using box = new Sandbox();
  const names = Array.from({ length: 12 }, (_, n) => `part-${n}`);
  box.commit("feat: start", {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "commitwright.yaml": "rules: { scope-empty: error }\n",
    ...Object.fromEntries(
      names.map((name) => [`packages/${name}/package.json`, `{ "name": "${name}", "version": "1.0.0" }`]),
    ),
  });
  for (const name of names) box.git("tag", `${name}@1.0.0`);
  const report = problems(box);
  assert.match(report, /^(?:✓.*\n){1,8}• config: .*\n✗ commit-msg: .*\n$/);
  assert.match(report, /10 more packages; "commitwright config print" lists them/);
  const { stdout } = must(box, ["config", "print"]);
  assert.deepEqual(names.filter((name) => !stdout.includes(`packages/${name}`)), []);
});

Deno.test("doctor flags an ignore.before that names no commit", () => {
  using box = initialised();
  box.commit("feat: start", { "commitwright.yaml": "ignore: { before: nope }\n" });
  assert.match(must(box, ["doctor"]).stdout, /• config: .*nope/);
});
