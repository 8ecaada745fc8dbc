// What is particular to prek. managers_test.ts runs every hook under it.
import assert from "node:assert/strict";
import fs from "node:fs";
import { NO_PREK, paste, publish, shell, withManager } from "./managers.ts";
import { assertCommits, must, tryCommit } from "./support.ts";

const test = (name, fn) => Deno.test({ name, ignore: NO_PREK, fn });

const INSTALL = "prek install -t commit-msg";
const OTHER_HOOK = `[[repos]]
repo = "local"
hooks = [{ id = "other", name = "other", language = "system", entry = "true", stages = ["commit-msg"] }]
`;

function withPrek() {
  const box = withManager("prek");
  box.write("prek.toml", OTHER_HOOK);
  publish(box);
  shell(box, INSTALL);
  return box;
}

function assertChecks(box) {
  assertCommits(box, "feat: add paging");
  assert.match(tryCommit(box, "some stuff").output, /error\[header-syntax\]/);
}

test("prek is the manager of a YAML config once it has installed a hook, or if only it reads the file", () => {
  for (const [file, installs] of [[".pre-commit-config.yaml", true], [".pre-commit-config.yml", false]]) {
    using box = withManager("prek");
    fs.rmSync(box.file("prek.toml"));
    box.write(file, "repos: []\n");
    if (installs) shell(box, "prek install");
    const { stdout } = must(box, ["init"]);
    assert.match(stdout, /^prek manages the hooks[^]*^Next: add those lines.*\n$/m);
    paste(box, stdout);
    publish(box);
    shell(box, /^Then run: (prek .*)/m.exec(stdout)[1]);
    assertChecks(box);
  }
});

test("our own hook survives another prek install", () => {
  using box = withPrek();
  const theirs = box.read(".git/hooks/commit-msg");
  must(box, ["init", "--force"]);
  shell(box, INSTALL);
  assertChecks(box);
  must(box, ["remove"]);
  assert.equal(box.read(".git/hooks/commit-msg"), theirs);
  assertCommits(box, "some stuff");
});

for (const reinstalled of [false, true]) {
  for (const command of ["init", "remove"]) {
    test(`${command} repairs a hook of ours that runs prek's${reinstalled ? ", behind another" : ""}`, () => {
      using box = withPrek();
      // An earlier release took prek's hook for a script of the user's.
      const theirs = box.read(".git/hooks/commit-msg");
      box.write(".git/hooks/commit-msg", "#!/bin/sh\n", 0o755);
      must(box, ["init", "--force"]);
      box.write(".git/hooks/commit-msg.before-commitwright", theirs);
      if (reinstalled) {
        shell(box, INSTALL);
        assert.notEqual(tryCommit(box, "feat: add paging").code, 0);
      }
      assert.match(box.run(["doctor"]).stdout, /✗ commit-msg: it wraps the hook manager's hook/);
      must(box, [command]);
      shell(box, INSTALL);
      if (command === "init") assertChecks(box);
      else assertCommits(box, "some stuff");
    });
  }
}
